//! What can be told about preprocessed Verilog from its words, without parsing it.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A keyword, a name or a system task.
    Word,
    /// A name after a backslash.
    Escaped,
    /// With its quotes.
    String,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    offset: usize,
    /// As the newest `` `line `` has it.
    pub file: &'a str,
    pub line: u32,
}

impl<'a> Token<'a> {
    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    /// The word, or the name without its backslash.
    pub fn name(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Word => Some(self.text),
            Kind::Escaped => Some(&self.text[1..]),
            Kind::String | Kind::Other => None,
        }
    }
}

/// The number, file and level of a `` `line `` directive.
pub fn line_directive(line: &str) -> Option<(u32, &str, &str)> {
    let (number, rest) = line.strip_prefix("`line ")?.split_once(" \"")?;
    let (file, level) = rest.rsplit_once("\" ")?;
    Some((number.parse().ok()?, file, level.trim()))
}

/// All but white space, comments and `` `line `` directives.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut offset, mut file, mut line) = (0, "", 1u32);
    std::iter::from_fn(move || {
        while offset < text.len() {
            let (start, rest) = (offset, &text[offset..]);
            let (kind, length) = lexeme(rest);
            let (text, first_line) = (&rest[..length], line);
            offset += length;
            line = line.saturating_add(text.bytes().filter(|&byte| byte == b'\n').count() as u32);
            if let Some((number, name, _)) = line_directive(text) {
                (line, file) = (number, name);
            } else if let Some(kind) = kind {
                return Some(Token { kind, text, offset: start, file, line: first_line });
            }
        }
        None
    })
}

/// What `rest` starts with, and its length.
fn lexeme(rest: &str) -> (Option<Kind>, usize) {
    let through = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| 2 + at + end.len());
    let run = |is_part: fn(&u8) -> bool| 1 + rest.bytes().skip(1).take_while(is_part).count();
    let word = || run(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte));
    match rest.as_bytes() {
        [b'/', b'/', ..] | [b'`', b'l', b'i', b'n', b'e', b' ', ..] => (None, through("\n")),
        [b'/', b'*', ..] => (None, through("*/")),
        [b'"', ..] => {
            let mut is_escaped = true;
            let ends = |c: char| {
                let ends = !is_escaped && matches!(c, '"' | '\n');
                is_escaped = !is_escaped && c == '\\';
                ends
            };
            (Some(Kind::String), rest.find(ends).map_or(rest.len(), |at| at + 1))
        }
        [b'\\', ..] => (Some(Kind::Escaped), run(|byte| !byte.is_ascii_whitespace())),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => (Some(Kind::Word), word()),
        [b'0'..=b'9' | b'\'' | b'`', ..] => (Some(Kind::Other), word()),
        [first, ..] if first.is_ascii_whitespace() => (None, run(u8::is_ascii_whitespace)),
        _ => (Some(Kind::Other), rest.chars().next().map_or(0, char::len_utf8)),
    }
}

pub fn names(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).filter_map(|token| token.name())
}

/// `text` with each token for which `replacement` has one replaced.
pub fn rewrite(text: &str, mut replacement: impl FnMut(&Token) -> Option<String>) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for token in tokens(text) {
        if let Some(new) = replacement(&token) {
            result.extend([&text[copied..token.offset], &new]);
            copied = token.range().end;
        }
    }
    result + &text[copied..]
}

/// The names of what `text` defines with one of `keywords`, each with the offset after it.
pub fn definitions<'a>(text: &'a str, keywords: &[&str]) -> Vec<(&'a str, usize)> {
    let mut follows_keyword = false;
    let defined = |token: Token<'a>| {
        let is_name = std::mem::replace(&mut follows_keyword, keywords.contains(&token.text));
        Some((token.name().filter(|_| is_name)?, token.range().end))
    };
    let significant = tokens(text).filter(|token| !["automatic", "static"].contains(&token.text));
    significant.filter_map(defined).collect()
}

const MODULE: [&str; 2] = ["module", "macromodule"];

pub fn modules(text: &str) -> impl Iterator<Item = &str> {
    definitions(text, &MODULE).into_iter().map(|(name, _)| name)
}

/// The names that stand where an instance's module would. A few are keywords or types.
pub fn instantiated(text: &str) -> impl Iterator<Item = &str> {
    let mut recent: [Option<Token>; 2] = [None; 2];
    tokens(text).filter_map(move |next| {
        let [before, token] = recent;
        recent = [token, Some(next)];
        let is_definition = before.is_some_and(|t| MODULE.contains(&t.text));
        let is_instance = next.text == "#" || (next.name().is_some() && next.text != "module");
        token?.name().filter(|_| is_instance && !is_definition)
    })
}

/// The parameters of `module` that can be set from outside, if `text` defines it.
pub fn parameters<'a>(text: &'a str, module: &str) -> Option<Vec<&'a str>> {
    let (_, start) = definitions(text, &MODULE).into_iter().find(|&(name, _)| name == module)?;
    let body: Vec<Token> = tokens(&text[start..]).take_while(|t| t.text != "endmodule").collect();
    let ports = body.iter().position(|token| token.text == "(").unwrap_or(0);
    // The depth of brackets at which names are being declared.
    let mut declaring = (ports > 0 && body[ports - 1].text == "#").then_some(1);
    let (mut found, mut depth, mut in_value) = (Vec::new(), 0, false);
    for pair in body.windows(2) {
        match pair[0].text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => {
                declaring = declaring.filter(|&level| level < depth);
                depth -= 1;
            }
            "parameter" => (declaring, in_value) = (Some(depth), false),
            "localparam" => declaring = None,
            ";" if depth == 0 && declaring == Some(0) => declaring = None,
            _ if declaring != Some(depth) => {}
            "=" => in_value = true,
            "," => in_value = false,
            _ if !in_value && ["=", ",", ")"].contains(&pair[1].text) => {
                found.extend(pair[0].name())
            }
            _ => {}
        }
    }
    Some(found)
}

/// Whether SystemVerilog reserves `word`, and Verilog-2005 does not. Verilator also reserves the
/// names of the built-in classes.
pub fn is_new_keyword(word: &str) -> bool {
    const WORDS: &str = "accept_on alias always_comb always_ff always_latch assert assume before \
        bind bins binsof bit break byte chandle checker class clocking const constraint context \
        continue cover covergroup coverpoint cross dist do endchecker endclass endclocking endgroup \
        endinterface endpackage endprogram endproperty endsequence enum eventually expect export \
        extends extern final first_match foreach forkjoin global iff ignore_bins illegal_bins \
        implements implies import inside int interconnect interface intersect join_any join_none \
        let local logic longint mailbox matches modport nettype new nexttime null package packed \
        priority process program property protected pure rand randc randcase randomize \
        randsequence ref reject_on restrict return s_always s_eventually s_nexttime s_until \
        s_until_with semaphore sequence shortint shortreal soft solve static string strong struct \
        super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type \
        typedef union unique unique0 until until_with untyped var virtual void wait_order weak \
        wildcard with within";
    static SET: LazyLock<BTreeSet<&str>> = LazyLock::new(|| WORDS.split_whitespace().collect());
    SET.contains(word)
}

pub fn has_new_keyword(text: &str) -> bool {
    tokens(text).any(|token| is_new_keyword(token.text))
}

/// Verilog-2005 `text` as SystemVerilog with the same meaning.
pub fn escape_new_keywords(text: &str) -> String {
    rewrite(text, |token| is_new_keyword(token.text).then(|| format!("\\{} ", token.text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "// module ghost\nmodule /* x */ mine #(parameter A = f(1, X), B = 2) (input clk);
        localparam C = 4 / 2; rn_ram #(.D(1)) u (); initial $display(\"module \\\" // spook\");
        parameter [1:0] F = C, G = 1; wire H = 1; endmodule
        module automatic other import p::*; #(int E = 1, localparam L = 2, parameter M) (); endmodule";

    #[test]
    fn finds_modules_outside_comments_and_strings() {
        assert_eq!(modules(TEXT).collect::<Vec<_>>(), ["mine", "other"]);
        assert!(instantiated(TEXT).any(|name| name == "rn_ram"));
    }

    #[test]
    fn finds_a_modules_own_parameters() {
        assert_eq!(parameters(TEXT, "mine").unwrap(), ["A", "B", "F", "G"]);
        assert_eq!(parameters(TEXT, "other").unwrap(), ["E", "M"]);
        assert_eq!(parameters(TEXT, "ghost"), None);
    }

    #[test]
    fn tokens_know_their_place_and_only_names_are_escaped() {
        let text = "`line 7 \"a b.v\" 1\n/*\n*/ wire bit = \"bit\"; // bit é\né \\byte ";
        let bit = tokens(text).nth(1).unwrap();
        assert_eq!((bit.text, bit.file, bit.line), ("bit", "a b.v", 8));
        assert_eq!(escape_new_keywords(text), text.replace("wire bit", "wire \\bit "));
    }
}
