//! Tokens to source text.

use proc_macro2::TokenStream;
use quote::quote;

use super::Docs;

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

    /// Prints `module`, which is declared with empty braces, with `items` in it. Without any, it is
    /// left out.
    pub fn module(&mut self, module: TokenStream, items: impl IntoIterator<Item = TokenStream>) {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return;
        }
        let declaration = unparse(module);
        let (opening, closing) = declaration.split_at(declaration.len() - "}\n".len());
        self.push(opening.lines());
        for item in items {
            // In a module, for the right indentation and width.
            let text = unparse(quote!(mod m { #item }));
            self.push(text.lines().skip(1).take_while(|&line| line != "}"));
        }
        self.push(closing.lines());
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

pub fn unparse(tokens: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(tokens).expect("generated tokens are valid Rust"))
}
