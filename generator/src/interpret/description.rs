//! From a page's text to the model's descriptions.

use super::fact::Fact;
use super::tokens::{self, Token};
use crate::read::{Block, Rich, Section, Style};

/// Of a published page, only so many paragraphs describe a type.
const MOST_PARAGRAPHS: usize = 3;

/// Plain text, with code in backticks.
pub fn of(rich: &Rich) -> String {
    let mut code: Vec<_> =
        rich.styled(&Style::Code).filter(|range| !rich.text[range.clone()].contains('`')).collect();
    code.sort_by_key(|range| range.start);
    let (mut text, mut at) = (String::new(), 0);
    for range in code {
        if range.start >= at {
            text.extend([&rich.text[at..range.start], "`", &rich.text[range.clone()], "`"]);
            at = range.end;
        }
    }
    text + &rich.text[at..]
}

/// A description, less the sentences that state facts.
pub struct Described {
    pub text: String,
    pub deprecated: bool,
}

/// Offers each fact in a cell to `take`, and keeps the sentences that it leaves.
pub fn without_facts(cell: &Rich, mut take: impl FnMut(Fact) -> bool) -> Described {
    let tokens = tokens::of(cell);
    let emphasised: Vec<_> = cell.styled(&Style::Emphasis).map(|range| range.start).collect();
    let mut kept = Rich::plain("", cell.span);
    let (mut at, mut gap, mut deprecated) = (0, " ", false);
    for sentence in tokens::sentences(&tokens) {
        let range = sentence[0].range.start..sentence[sentence.len() - 1].range.end;
        let is_deprecation =
            matches!(sentence, [word] | [word, Token { text: ".", .. }] if word.is("deprecated"));
        if emphasised.contains(&range.start)
            || !is_deprecation && !Fact::of_sentence(sentence, cell.span).is_some_and(&mut take)
        {
            continue;
        }
        deprecated |= is_deprecation;
        kept.append(gap, &cell.slice(at..range.start));
        gap = if cell.text[range.end..].starts_with('\n') { "\n\n" } else { " " };
        at = range.end;
    }
    kept.append(gap, &cell.after(at));
    Described { text: of(&kept), deprecated }
}

/// The paragraphs of a section that describe what it is about.
pub fn of_section(section: &Section, is_house: bool) -> String {
    let paragraphs: Vec<String> = if is_house {
        let texts = section.blocks.iter().flat_map(|block| match block {
            Block::Paragraph(text) if super::house::directive(text).is_none() => vec![of(text)],
            Block::List(items) => {
                items.iter().map(|item| format!("• {}", of(&item.text))).collect()
            }
            _ => Vec::new(),
        });
        texts.collect()
    } else {
        let opening = section
            .blocks
            .iter()
            .take_while(|block| !matches!(block, Block::Table(_) | Block::List(_)));
        let sentences = opening.filter_map(|block| match block {
            Block::Paragraph(text)
                if text.text.ends_with(['.', '。'])
                    || text.text.len() > 40 && !text.text.ends_with(':') =>
            {
                Some(of(text))
            }
            _ => None,
        });
        sentences.take(MOST_PARAGRAPHS).collect()
    };
    paragraphs.join("\n\n")
}
