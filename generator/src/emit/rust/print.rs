//! Tokens to source text.

use proc_macro2::TokenStream;

use syn::{File, Item, parse_quote};

use super::Docs;
use crate::emit::parallel;

/// So many types take about a millisecond to print.
const BATCH: usize = 16;

/// Prints a few items at a time, so that no syntax tree of a whole module is ever in memory.
pub struct Printer {
    text: String,
}

impl Printer {
    /// Starts a file with its comment and its inner attribute, each of which may be empty.
    pub fn new(docs: &Docs, attribute: TokenStream) -> Self {
        let parts = [docs.inner(), attribute].into_iter().filter(|part| !part.is_empty());
        Self { text: parts.map(|part| unparse(part) + "\n").collect() }
    }

    pub fn items(&mut self, tokens: TokenStream) {
        self.push(unparse(tokens).lines());
    }

    /// Prints what `define` makes of each of the `subjects`.
    pub fn each<T: Sync>(&mut self, subjects: &[T], define: impl Fn(&T) -> Vec<Item> + Sync) {
        for text in parallel::map(subjects, BATCH, |subject| unparse_items(define(subject))) {
            self.push(text.lines());
        }
    }

    /// The same at the end of `module`. If nothing is made, the module is left out.
    pub fn module<T: Sync>(
        &mut self,
        module: TokenStream,
        subjects: &[T],
        define: impl Fn(&T) -> Vec<Item> + Sync,
    ) {
        let texts = parallel::map(subjects, BATCH, |subject| {
            // In a module, for the right indentation and width.
            let mut module: syn::ItemMod = parse_quote!(
                mod m {}
            );
            module.content = Some((Default::default(), define(subject)));
            unparse_items(vec![Item::Mod(module)])
        });
        let lines =
            texts.iter().flat_map(|text| text.lines().skip(1).take_while(|&line| line != "}"));
        let mut lines = lines.peekable();
        if lines.peek().is_some() {
            let declaration = unparse(module);
            let opening = declaration.trim_end().trim_end_matches('}');
            self.push(opening.lines().chain(lines).chain(["}"]));
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// Adds the blank lines between items that prettyplease leaves out.
    fn push<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        const ITEM_STARTS: &[&str] = &["///", "#[", "fn ", "impl", "mod ", "pub ", "use "];
        const LISTED: &[&str] = &["mod ", "pub use ", "pub(crate) use ", "use "];
        let last = self.text.lines().next_back().unwrap_or_default().to_owned();
        let mut previous = last.trim_start();
        for line in lines {
            let code = line.trim_start();
            let follows_item = previous.ends_with(['}', ';']) && !previous.starts_with("//");
            if follows_item
                && ITEM_STARTS.iter().any(|start| code.starts_with(start))
                && !LISTED
                    .iter()
                    .any(|start| previous.starts_with(start) && code.starts_with(start))
            {
                self.text.push('\n');
            }
            self.text.extend([line, "\n"]);
            previous = code;
        }
    }
}

fn unparse_items(items: Vec<Item>) -> String {
    let mut file: File = parse_quote!();
    file.items = items;
    prettyplease::unparse(&file)
}

pub fn unparse(tokens: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(tokens).expect("generated tokens are valid Rust"))
}
