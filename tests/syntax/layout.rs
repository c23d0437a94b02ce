//! Layout, labels, spacing and unknown commands, put at random into valid input. They may get it refused, but they
//! never make another formula of it.

use realqe::number::Random;
use realqe::syntax::Input;

use crate::random::{cases, pick};
use crate::{meaning, read_as};

/// Pieces of a term in text and in LaTeX, split wherever something may be put between them.
const FACTORS: [[&str; 2]; 9] = [
    ["x", "x"],
    ["y", "y"],
    ["p", "p"],
    ["t_1", "t_{1}"],
    ["x ^2", "x^{2}"],
    ["( x - y )", r"\left( x - y \right)"],
    ["( t + 1 )", "( t + 1 )"],
    ["abs( y )", r"\left| y \right|"],
    ["sqrt( 2 )", r"\sqrt{ 2 }"],
];
const RELATIONS: [[&str; 2]; 5] = [["<", "<"], [">", ">"], ["<=", r"\le"], ["=", "="], ["!=", r"\ne"]];

const SPACES: [&str; 2] = [
    "  |\t|\n|\r\n|\u{a0}|\u{3000}| # 2x > 1\n|(* 3 *)",
    r"\,|\;|\!|\ |~|\quad|\qquad|{}|&|&|&&|\hspace{2em}|\hspace*{1pt}|\phantom{2}|\displaystyle|\color{red}|\nonumber|\label{p}|\tag{2}|\text{ }|% t
",
];
const UNKNOWN: [&str; 2] = [
    r"?|@|\foo|∮|…|≈|$",
    r"\foo|\foo{2}|\foo[2]{t}|\kern2pt|\mkern3mu|\rule{1pt}{2pt}|\vec|\hat|\raisebox{1pt}|\mathcal|\overset{t}|\cline{1-2}|\text{by parts}|\multicolumn{2}{c}|\hskip1em|\Big|\noalign{}",
];
const ROW_ENDS: [&str; 2] =
    ["\n|\r\n|\n\n|;|;\n|,\n|, |.\n", r"\\|\\|\\[4pt]|\\ [1.5ex]|\\*|,\\|;\\|.\\|\\\hline|\\[-\jot]|\cr"];
const ENVIRONMENTS: [[&str; 2]; 9] = [
    ["", ""],
    [r"\begin{cases}", r"\end{cases}"],
    [r"\begin{aligned}", r"\end{aligned}"],
    [r"\begin{aligned}[t]", r"\\\end{aligned}"],
    [r"\left\{\begin{array}[c]{rl}", r"\end{array}\right."],
    [r"\begin{alignat*}{2}", r"\end{alignat*}"],
    [r"\displaylines{", "}"],
    [r"$$\begin{gathered}", r".\end{gathered}$$"],
    [r"\left.\begin{matrix}", r"\end{matrix}\right\}"],
];
/// `N` stands for the row's number, and `L` for its letter.
const LEADING: [&str; 2] = ["(N) |N) |N. |(L) |(N): |① ", r"(N)\ |(N)\quad|(N)&|(L)&|\text{(N)}|N)|(N) "];
const TRAILING: [&str; 2] = [
    " (N)|   (N)|\t(L)| ... (N)| …①| (*)",
    r"\quad(N)|&(N)|&&(L)|\ (N)|~(N)|\qquad\text{(L)}|\cdots(N)|&\dots\textcircled{N}|\tag{N}|,&(N)|\;\left(N\right)",
];

struct Page {
    random: Random,
    /// 0 for text, and 1 for LaTeX.
    notation: usize,
}

impl Page {
    fn one_of(&mut self, lists: [&'static str; 2]) -> &'static str {
        pick(&mut self.random, &lists[self.notation].split('|').collect::<Vec<_>>())
    }

    /// Each piece as plain text, and as this notation has it.
    fn term(&mut self) -> Vec<[&'static str; 2]> {
        let mut pieces = vec![];
        for place in 0..=self.random.below(2) {
            pieces.extend(
                (place > 0 || self.random.below(4) == 0).then(|| [pick(&mut self.random, &["-", "-", "+"]); 2]),
            );
            if self.random.below(2) == 0 {
                pieces.extend([[pick(&mut self.random, &["2", "3", "12"]); 2], ["*", ""]]);
            }
            for place in 0..=self.random.below(2) {
                let factor = pick(&mut self.random, &FACTORS);
                pieces.extend((place > 0).then_some(["*", ""]).into_iter().chain([[factor[0], factor[self.notation]]]));
            }
        }
        pieces
    }

    fn row(&mut self) -> Vec<[&'static str; 2]> {
        let (relation, term) = (pick(&mut self.random, &RELATIONS), self.term());
        let relation = [relation[0], relation[self.notation]];
        match self.random.below(4) {
            0 => [vec![["1"; 2], ["<"; 2]], vec![["x"; 2], ["*", ""], ["y"; 2]], vec![["<"; 2], ["5"; 2]]].concat(),
            1 => [term, vec![relation], self.term()].concat(),
            _ => [term, vec![relation, [pick(&mut self.random, &["0", "1", "4"]); 2]]].concat(),
        }
    }

    /// A system as plain text, and as it might be laid out.
    fn system(&mut self) -> (String, String) {
        let [begin, end] = if self.notation == 1 { pick(&mut self.random, &ENVIRONMENTS) } else { ["", ""] };
        let labels = [(); 2].map(|()| self.random.below(4) == 0);
        let labels =
            [if labels[0] { self.one_of(LEADING) } else { "" }, if labels[1] { self.one_of(TRAILING) } else { "" }];
        let (mut plain, mut laid_out) = (vec![], String::from(begin));
        let rows = 1 + self.random.below(3) as u8;
        for number in 1..=rows {
            let label = |shape: &str| {
                shape.replace('N', &number.to_string()).replace('L', &char::from(b'a' + number - 1).to_string())
            };
            let row = self.row();
            plain.push(row.iter().map(|piece| piece[0]).collect::<String>());
            laid_out += &label(labels[0]);
            for (place, word) in row.iter().flat_map(|piece| piece[1].split_whitespace()).enumerate() {
                // With a space after the sign, `(1) - x` is a difference.
                if place == 1 && ["-", "+"].contains(&row[0][1]) && !labels[0].is_empty() {
                    laid_out += word;
                    continue;
                }
                // Outside an environment, & is "and".
                laid_out += match self.random.below(120) {
                    0 => self.one_of(UNKNOWN),
                    1..10 => self.one_of(SPACES),
                    _ => "",
                }
                .trim_start_matches(|c| c == '&' && !begin.contains("begin"));
                laid_out.extend([" ", word]);
            }
            laid_out += &label(labels[1]);
            laid_out += if number < rows { self.one_of(ROW_ENDS) } else { end };
        }
        (plain.join(" and "), laid_out)
    }
}

#[test]
fn layout_never_makes_another_formula() {
    let count = cases(10_000);
    let (mut read, mut misread) = ([0; 2], vec![]);
    for seed in 0..count {
        let notation = seed as usize % 2;
        let (plain, laid_out) = Page { random: Random::new(seed), notation }.system();
        let input = if notation == 1 { Input::Latex(laid_out.clone()) } else { Input::Text(laid_out.clone()) };
        match read_as(&input, None) {
            Ok(reading) if reading.names.text(&reading.formulas[0]) == meaning(&Input::Text(plain.clone())) => {
                read[notation] += 1
            }
            Ok(reading) => {
                misread.push(format!("{laid_out:?}\n    is {plain}, not {}", reading.names.text(&reading.formulas[0])))
            }
            Err(error) => {
                assert!(["syntax", "ambiguous", "unsupported"].contains(&error.code()), "{error} in {input:?}")
            }
        }
    }
    misread.sort_by_key(String::len);
    assert!(misread.is_empty(), "{} misread, such as\n{}", misread.len(), misread[..misread.len().min(30)].join("\n"));
    assert!(read.iter().all(|&read| read > count / 5), "only {read:?} of {count} were read");
}
