//! A table as it stands on screen, in the notation of a document.

use crate::text::files::sheet::guarded_csv;

type Rows = [Vec<String>];

pub struct Notation {
    pub name: &'static str,
    pub extension: &'static str,
    /// It takes the headings as its first row.
    pub write: fn(&Rows) -> String,
}

pub const NOTATIONS: [Notation; 3] = [
    Notation { name: "CSV", extension: "csv", write: guarded_csv },
    Notation { name: "Markdown", extension: "md", write: markdown },
    Notation { name: "LaTeX", extension: "tex", write: latex },
];

/// What pdfLaTeX cannot take as text.
const LATEX: [(char, &str); 23] = [
    ('\\', r"\textbackslash{}"),
    ('~', r"\textasciitilde{}"),
    ('^', r"\textasciicircum{}"),
    ('<', "$<$"),
    ('>', "$>$"),
    ('|', "$|$"),
    ('[', "{[}"),
    ('−', "$-$"),
    ('×', r"$\times$"),
    ('±', r"$\pm$"),
    ('≈', r"$\approx$"),
    ('≥', r"$\geq$"),
    ('≤', r"$\leq$"),
    ('∞', r"$\infty$"),
    ('→', r"$\rightarrow$"),
    ('¬', r"$\neg$"),
    ('α', r"$\alpha$"),
    ('β', r"$\beta$"),
    ('δ', r"$\delta$"),
    ('λ', r"$\lambda$"),
    ('ρ', r"$\rho$"),
    ('\u{a0}', "~"),
    ('\u{202f}', r"\,"),
];

fn line(row: &[String], separator: &str, escaped: fn(char) -> String) -> String {
    row.iter()
        .map(|cell| cell.replace('\n', " ").chars().map(escaped).collect::<String>())
        .collect::<Vec<_>>()
        .join(separator)
}

pub fn markdown(rows: &Rows) -> String {
    let escaped = |c: char| if r"\|*_`<[".contains(c) { format!(r"\{c}") } else { c.into() };
    let mut lines: Vec<_> = rows.iter().map(|row| format!("| {} |\n", line(row, " | ", escaped))).collect();
    if let Some(headings) = rows.first() {
        lines.insert(1, "| --- ".repeat(headings.len()) + "|\n");
    }
    lines.concat()
}

pub fn latex(rows: &Rows) -> String {
    let escaped = |c: char| match LATEX.iter().find(|(known, _)| *known == c) {
        Some((_, command)) => (*command).into(),
        None if "#$%&_{}".contains(c) => format!(r"\{c}"),
        None if c.is_whitespace() => " ".into(),
        None => c.into(),
    };
    let lines =
        |rows: &Rows| rows.iter().map(|row| line(row, " & ", escaped) + " \\\\\n").collect::<String>();
    let (headings, body) = rows.split_at(rows.len().min(1));
    let columns = "l".repeat(headings.first().map_or(0, Vec::len));
    format!(
        "\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n",
        lines(headings),
        lines(body)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_notation_escapes_its_own_marks() {
        let rows = [["Name", "β"], ["=a|b_1", "2 %"]].map(|row| row.map(String::from).to_vec());
        assert_eq!(guarded_csv(&rows), "Name,β\n'=a|b_1,2 %\n");
        assert_eq!(markdown(&rows), "| Name | β |\n| --- | --- |\n| =a\\|b\\_1 | 2 % |\n");
        assert!(latex(&rows).contains("Name & $\\beta$ \\\\\n\\hline\n=a$|$b\\_1 & 2 \\% \\\\\n"));
    }
}
