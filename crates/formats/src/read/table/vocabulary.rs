//! What the words in a header mean.

use crate::read::options::{Role, SizeKind};
use crate::text::folded;
use crate::unit::Unit;

/// A longer cell is not a header.
const LONGEST_HEADING: usize = 120;

// Each list holds words in lower case with spaces between them.
const RADIUS: &str = "radius radii radiuses rad r rayon radio raggio raio straal radie \
    promień радиус 半径";
const DIAMETER: &str = "diameter diameters diametre diamètre diámetro diametro diâmetro dia \
    diam d od ø ⌀ ∅ φ ϕ durchmesser außendurchmesser aussendurchmesser średnica průměr \
    диаметр 直径 外径";
const AREA: &str = "area areas área aire fläche flaeche площадь 面积 面積";
const SIZE: &str = "size sizes dimension größe grösse groesse taille tamaño размер";
const QUANTITY: &str = "quantity quantities qty qtys qnty quant count counts cnt pcs pieces \
    copies demand anzahl menge stück stueck stückzahl stk quantité quantite qté qte cantidad \
    quantità quantidade qtd aantal antal ilość počet количество кол 数量 個数";
/// Often a quantity, though not always.
const LOOSE_QUANTITY: &str = "amount number num n q nos multiplicity repeat repeats needed \
    required";
const LABEL: &str = "label labels name names bezeichnung nom nombre nome naam nazwa название \
    наименование 名称 品名";
const PART: &str = "part parts item items teil bauteil pièce pieza деталь";
const LOOSE_LABEL: &str = "id tag ref reference sku code mark description desc designation \
    désignation component article artikel cable wire disc disk circle piece product pn \
    partno partnumber title";
const UNIT: &str = "unit units uom einheit unité unidad";
/// Words that do not change what a size or a quantity is.
const FILLERS: &str = "of the per each outer outside external overall nominal finished blank \
    cut part parts item items disc discs disk disks circle circles sphere ball cable wire \
    pipe tube size";
const COUNT_FILLERS: &str = "no nr number num required req needed ordered order total to \
    make во";
const NUMBERING: &str = "no nr number num #";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// How surely a heading names its role; the surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    Close,
    Loose,
}

/// The meaning of one cell of a header.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Heading {
    pub role: Option<(Role, Fit)>,
    pub kind: Option<SizeKind>,
    pub unit: Option<Unit>,
}

impl Heading {
    pub(super) fn of(text: &str) -> Self {
        if text.len() > LONGEST_HEADING {
            return Self::default();
        }
        let text = words_apart(text);
        let mut words: Vec<&str> = text.split_whitespace().collect();
        let unit = take_unit(&mut words);
        let any = |list| words.iter().any(|word| has(list, word));
        let only =
            |lists: &[&str]| words.iter().all(|word| lists.iter().any(|list| has(list, word)));

        let kinds =
            [(SizeKind::Diameter, DIAMETER), (SizeKind::Radius, RADIUS), (SizeKind::Area, AREA)];
        // A single letter says nothing among other words, as in "R and D".
        let is_named = |list| {
            only(&[list, FILLERS]) && any(list)
                || words.iter().any(|word| word.len() > 1 && has(list, word))
        };
        let kind = kinds.into_iter().find(|(_, list)| is_named(list));
        let role = if let Some((_, list)) = kind {
            Some((Role::Size, if only(&[list, FILLERS]) { Fit::Exact } else { Fit::Loose }))
        } else if any(SIZE) {
            Some((Role::Size, Fit::Loose))
        } else if any(QUANTITY) {
            let is_close = only(&[QUANTITY, FILLERS, COUNT_FILLERS]);
            Some((
                Role::Quantity,
                if only(&[QUANTITY]) {
                    Fit::Exact
                } else if is_close {
                    Fit::Close
                } else {
                    Fit::Loose
                },
            ))
        } else if words.len() > 2 && has(NUMBERING, words[0]) && words[1] == "of"
            || words == ["how", "many"]
        {
            Some((Role::Quantity, Fit::Close))
        } else if any(LOOSE_QUANTITY) && only(&[LOOSE_QUANTITY, COUNT_FILLERS]) {
            Some((Role::Quantity, Fit::Loose))
        } else if words.is_empty() {
            None
        } else if only(&[LABEL, PART, LOOSE_LABEL, NUMBERING]) {
            let fits = [(LABEL, Fit::Exact), (PART, Fit::Close), (LOOSE_LABEL, Fit::Loose)];
            fits.into_iter().find(|(list, _)| any(list)).map(|(_, fit)| (Role::Label, fit))
        } else {
            only(&[UNIT]).then_some((Role::Unit, Fit::Exact))
        };
        Self { role, kind: kind.map(|(kind, _)| kind), unit }
    }
}

/// In lower case, with spaces for punctuation and between the words of `PartName` and `Ømm`.
fn words_apart(text: &str) -> String {
    let (mut apart, mut is_after_lower) = (String::new(), false);
    let is_camel_case = text.chars().filter(|letter| letter.is_uppercase()).count() <= 3;
    for letter in text.chars() {
        match letter {
            '.' => apart.push_str(". "),
            'Ø' | 'ø' | '⌀' | '∅' | '"' | '″' | '#' => apart.extend([' ', letter, ' ']),
            _ if is_camel_case && is_after_lower && letter.is_uppercase() => {
                apart.extend([' ', letter])
            }
            _ => apart.push(letter),
        }
        is_after_lower = letter.is_lowercase();
    }
    let is_kept = |letter: char| letter.is_alphanumeric() || "⌀∅\"″#".contains(letter);
    folded(&apart)
        .replace("o. d", "od")
        .replace("(s)", "")
        .replace('^', "")
        .replace(|letter| !is_kept(letter), " ")
}

/// Takes the unit out of `words`: `mm`, `in mm`, `mm2` or `sq mm`.
fn take_unit(words: &mut Vec<&str>) -> Option<Unit> {
    let unit = |word: &str| Unit::named(word).or_else(|| Unit::named_squared(word));
    // "in" before another word is no unit.
    let is_unit =
        |at: usize| unit(words[at]).is_some() && (words[at] != "in" || at + 1 == words.len());
    let at = (0..words.len()).rfind(|&at| is_unit(at))?;
    let found = unit(words.remove(at));
    words.retain(|word| !has("in en sq square", word));
    found
}

/// Whether this text heads a row of totals.
pub(super) fn is_total(text: &str) -> bool {
    let text = folded(text);
    let last = text.trim_end_matches([':', ' ']).trim_start_matches("grand ");
    has("total totals subtotal sum summe gesamt итого 合计 合計", last)
}

/// Whether this text may follow a quantity, as in `4 pcs`.
pub(super) fn is_count_suffix(text: &str) -> bool {
    let word = text.trim_end_matches('.');
    word.is_empty() || has(QUANTITY, word) || has("x × pc piece ea each off st шт", word)
}
