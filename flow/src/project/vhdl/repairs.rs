//! Mends the Verilog that GHDL 2 writes, which is wrong in several ways that no tool would notice.
//! Each repair leaves the correct output of later versions alone.

use std::collections::{BTreeSet, HashMap};

use regex::{Captures, Regex};

use crate::verilog::{self, Kind};
use crate::{Error, Result};

/// What messages call the Verilog.
pub const NETLIST: &str = "ghdl-netlist.v";

/// Patterns of a line, and what it should be. `A` stands for an operand.
const REWRITES: [(&str, &str); 12] = [
    // An arithmetic shift.
    (r"(\$signed\(A\)) >> ", "$1 >>> "),
    // Signed operands.
    (r"= (A) ([*/%]) (A); // s(?:mul|div|rem)", "= $$signed($1) $2 $$signed($3);"),
    (
        r"= (A) % (A); // smod",
        "= $$signed($1) % $$signed($2) + (($$signed($1) % $$signed($2) != 0 \
         && ($$signed($1) < 0) != ($$signed($2) < 0)) ? $$signed($2) : 1'sb0);",
    ),
    // A part's offset is that of its lowest bit.
    (r"(\[A \+ \d+) -: ", "$1 +: "),
    // Statements that are left in VHDL.
    (r"^  (\w+) <= (A); -- \(\w+\)", "  assign $1 = $2;"),
    (r"^  (\w+) <= std_logic_vector ?\(abs (\$signed\(A\))\);", "  assign $1 = $2 < 0 ? -$2 : $2;"),
    (r"^  (\w+) <= (A) when (.*) else (A);", "  assign $1 = $3 ? $2 : $4;"),
    (
        r"^  (\w+) <= std_logic_vector \(rotate_left \((\$unsigned\(A\)), to_integer \((.*)\)\)\);",
        "  assign $1 = $2 << $3 % $$bits($1) | $2 >> $$bits($1) - $3 % $$bits($1);",
    ),
    (r"^  (\w+) <= std_logic_vector \((.*) \+ resize ?\((.*), \d+\)\);", "  assign $1 = $2 + $3;"),
    (r"^  (\w+) <= std_logic_vector \(resize ?\((.*), \d+\) \+ (.*)\);", "  assign $1 = $2 + $3;"),
    (r"^  (\w+) <= std_logic_vector \((.*) \+ (.*)\);", "  assign $1 = $2 + $3;"),
    // Delayed assignments in logic without a clock.
    (r"^(      (?:\d+'b[01]+|default): \w+) <= ", "$1 = "),
];

/// Verilog's keywords that VHDL does not reserve.
const KEYWORDS: &str = "always assign automatic buf bufif0 bufif1 casex casez cell cmos config \
    deassign default defparam design disable edge endcase endconfig endfunction endgenerate \
    endmodule endprimitive endspecify endtable endtask event force forever fork genvar highz0 highz1 \
    ifnone incdir include initial input instance integer join large liblist localparam macromodule \
    medium module negedge nmos notif0 notif1 output parameter pmos posedge primitive pull0 pull1 \
    pulldown pullup rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 \
    scalared signed small specify specparam strong0 strong1 supply0 supply1 table task time tran \
    tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned uwire vectored wand weak0 weak1 wire wor";

fn pattern(text: &str) -> Regex {
    Regex::new(&text.replace('A', r"[\w']+")).expect("it is well formed")
}

/// `vhdl` is the same netlist as GHDL writes it in VHDL. The entity `top` gets that very spelling,
/// and modules that are `defined` already are left out.
pub fn repair(verilog: &str, vhdl: &str, top: &str, defined: &BTreeSet<String>) -> Result<String> {
    let rewrites = REWRITES.map(|(from, to)| (pattern(from), to));
    let (literal, place) = (pattern(r#""([01XZ]+)""#), pattern(r"^  /\* (.*):(\d+):\d+ +\*/$"));
    let (choice, defaults) = (pattern(r"^      (\d+)'b[01]+: (\w+) = "), defaults(vhdl));
    let mut text = format!("`line 1 \"{NETLIST}\" 0\n");
    let (mut is_wanted, mut origin, mut undefaulted) = (true, String::new(), None);
    let (mut previous, mut in_block, mut drops_next) = (String::new(), false, false);
    for (number, line) in (2..).zip(verilog.lines()) {
        let mut line = literal.replace_all(line, sized).into_owned();
        for (from, to) in &rewrites {
            line = from.replace(&line, *to).into_owned();
        }
        in_block = line.ends_with("// (dyn_insert)") || (in_block && line != "  end");
        if in_block {
            line = line.replacen("<= ", "= ", 1);
        }
        // A signal's first value is also that of what drives it.
        if previous.ends_with("// (isignal)") && line == "  initial" {
            (line, drops_next) = (String::new(), true);
        } else if std::mem::take(&mut drops_next) {
            line.clear();
        } else if previous == "  initial" {
            line = line.replacen("<= ", "= ", 1);
        }
        previous.clone_from(&line);
        if let Some(name) = line.strip_prefix("module ") {
            let name = if name.eq_ignore_ascii_case(top) { top } else { name };
            is_wanted = !defined.contains(name);
            line = format!("module {name}");
        } else if let Some(found) = place.captures(&line) {
            let file = found[1].replace(|c: char| !c.is_alphanumeric() && !"./-+".contains(c), "_");
            origin = format!("`line {} \"{file}\" 0\n", &found[2]);
            continue;
        } else if let Some(found) = choice.captures(&line) {
            undefaulted = Some(found[2].to_owned());
        } else if let Some(net) = undefaulted.take().filter(|_| line == "    endcase") {
            let default = escape_names(&default_line(&net, &defaults)?);
            text += if is_wanted { &default } else { "" };
        }
        if is_wanted {
            // An assertion's message names the line that it came from.
            if line.contains("$fatal") {
                text += &format!("{origin}{line}\n`line {number} \"{NETLIST}\" 0\n");
            } else {
                text += &(escape_names(&line) + "\n");
            }
        }
    }
    Ok(text)
}

/// A constant of over 32 bits is written as a string.
fn sized(bits: &Captures) -> String {
    format!("{}'b{}", bits[1].len(), &bits[1])
}

/// What each selected assignment gives `when others`, which the Verilog lacks. One that has all its
/// choices has `None`.
fn defaults(vhdl: &str) -> HashMap<String, Option<String>> {
    let selection = pattern(r"(?s)with \S+ select (\w+) <=\n(.*?)    ([^\n]*) when others;");
    let (vector, bit) = (pattern(r#"^"([01XZ]+)"$"#), pattern(r"^(?:\(.* => )?'([01XZ])'\)?$"));
    let default = |found: Captures| {
        let value = vector.replace(&found[3], sized);
        let value = bit.replace(&value, "'$1").replace("'X", "'bx").replace("'Z", "'bz");
        let value = value.replace("'1", "~'b0").replace("'0", "'b0");
        let is_full = found[2].contains("when \"00\"") && found[2].contains("when \"11\"");
        // Inside the top entity the ports have this prefix.
        let value = value.strip_prefix("wrap_").unwrap_or(&value).to_owned();
        (found[1].to_owned(), (!is_full).then_some(value))
    };
    selection.captures_iter(vhdl).map(default).collect()
}

fn default_line(net: &str, defaults: &HashMap<String, Option<String>>) -> Result<String> {
    let lost = || Error::Input(format!("GHDL's netlist lacks the `when others` of {net}"));
    let value = defaults.get(net).ok_or_else(lost)?.as_ref();
    Ok(value.map_or(String::new(), |value| format!("      default: {net} = {value};\n")))
}

/// Escapes the VHDL names that are Verilog's keywords. GHDL puts nearly all of its own first on a
/// line.
fn escape_names(line: &str) -> String {
    let start = line.trim_start_matches([' ', '(']);
    let declares = ["wire", "reg", "input", "output"].iter().any(|word| start.starts_with(word));
    let starts_with_name = declares && line.contains("= ");
    verilog::rewrite(line, |token| {
        let is_first = token.range().start == line.len() - start.len();
        let follows_attribute = line[..token.range().start].ends_with("*) ");
        let is_keyword = (is_first && !starts_with_name && is_own(token.text))
            || follows_attribute
            || ["posedge", "negedge", "parameter"].contains(&token.text);
        let is_reserved =
            verilog::is_new_keyword(token.text) || KEYWORDS.split(' ').any(|w| w == token.text);
        (token.kind == Kind::Word && is_reserved && !is_keyword)
            .then(|| format!("\\{} ", token.text))
    })
}

fn is_own(word: &str) -> bool {
    let own =
        "module endmodule input output wire reg localparam assign always initial endcase default";
    own.split(' ').any(|known| known == word)
}
