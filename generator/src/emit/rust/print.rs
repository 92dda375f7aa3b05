//! Tokens to source text.

use proc_macro2::TokenStream;
use quote::quote;

/// Prints a few items at a time, so that no syntax tree of a whole module is ever in memory.
#[derive(Default)]
pub struct Printer {
    text: String,
}

impl Printer {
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
        const ITEM_STARTS: &[&str] = &["///", "#", "fn ", "impl", "mod ", "pub ", "use "];
        for line in lines {
            let previous = self.text.lines().next_back().unwrap_or_default().trim_start();
            let code = line.trim_start();
            let ends_item = match previous.get(..3) {
                Some("//!") => !code.starts_with("//!"),
                Some("///") => false,
                _ => previous.ends_with(['}', ';']) || (previous == ")]" && line == code),
            };
            let is_listed = |start| previous.starts_with(start) && code.starts_with(start);
            if ends_item
                && ITEM_STARTS.iter().any(|start| code.starts_with(start))
                && !["mod ", "pub use ", "use "].into_iter().any(is_listed)
            {
                self.text.push('\n');
            }
            self.text.extend([line, "\n"]);
        }
    }
}

pub fn unparse(tokens: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(tokens).expect("generated tokens are valid Rust"))
}
