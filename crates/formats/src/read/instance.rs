//! Instance files: `N W` or `N`, then N radii.

use roundel_core::{Decimal, DecimalError, MOST_ITEMS};

use super::convention::{Convention, Custom, Figure};
use super::input::{Input, Part, whole_number};
use super::number::{Written, complaint, is_numeric};
use super::options::{ReadOptions, SizeKind};
use crate::error::{Error, Place, Source};
use crate::limits::too_many_items;
use crate::text::{folded, quoted, trimmed};

const LIST_ADVICE: &str =
    "if this is a list of sizes with no header, give --sizes radius, diameter or area";

/// The lines that hold something, without comments.
fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let content = text.lines().map(|line| {
        let end = ["#", "//"].iter().filter_map(|mark| line.find(mark)).min();
        trimmed(&line[..end.unwrap_or(line.len())])
    });
    (1..).map(Place::Line).zip(content).filter(|(_, line)| !line.is_empty())
}

/// Whether the text starts as an instance file does, and nothing says that it is a table.
pub(crate) fn is_instance(text: &str, name: &str, options: &ReadOptions) -> bool {
    let mut lines =
        lines(text).map(|(_, line)| line.split_whitespace().take(3).collect::<Vec<_>>());
    let (head, next) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let is_count = |word: &str| folded(word).bytes().all(|byte| byte.is_ascii_digit());
    let is_width = |word: &str| {
        Written::parse(word)
            .map_or(next.len() == 1 && is_numeric(next[0]), |width| width.suffix.is_empty())
    };
    let could_be_list = match head[..] {
        [count] if is_count(count) => true,
        [count, width] if is_count(count) && is_width(width) => next.is_empty() || next.len() == 2,
        _ => return false,
    };
    let is_named_table =
        [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending));
    options.columns.is_empty() && !(could_be_list && (is_named_table || options.sizes.is_some()))
}

/// Whether the first line is the number of the other lines.
pub(crate) fn starts_with_its_count(text: &str) -> bool {
    let mut lines = lines(text);
    let count = lines.next().and_then(|(_, line)| line.parse().ok());
    count.is_some_and(|count: usize| lines.take(MOST_ITEMS + 1).count() == count)
}

pub(crate) fn read(text: &str, options: &ReadOptions, source: Source) -> Result<Input, Error> {
    if options.sizes.is_some_and(|kind| kind != SizeKind::Radius) {
        return Err(source.error(
            "this starts as an instance file does, with a count and a width, and those hold \
             radii; if it is one, leave out --sizes",
        ));
    }
    let (head_place, head) = lines(text).next().unwrap_or((Place::Line(1), ""));
    let mut head = head.split_whitespace();
    let (count_text, width) = (head.next().unwrap_or_default(), head.next());
    let count = folded(count_text).parse().ok().as_ref().and_then(whole_number);
    let count = count.filter(|count| *count <= MOST_ITEMS);
    let count = count.ok_or_else(|| source.error_at(head_place, too_many_items()))?;

    let words = lines(text)
        .skip(1)
        .flat_map(|(place, line)| line.split_whitespace().map(move |word| (place, word)));
    let radii: Vec<_> = words.take(count + 1).collect();
    let is_two_columns = width.is_some()
        && radii.len() > 1
        && lines(text)
            .skip(1)
            .take(count)
            .all(|(_, line)| line.split_whitespace().take(3).count() == 2);
    if is_two_columns {
        let cause = format!(
            "two numbers on each line, where an instance file has one radius; {LIST_ADVICE}"
        );
        return Err(source.error_at(radii[0].0, cause));
    }

    let mut convention = Convention::new(options.decimal, Custom::Point);
    for word in radii.iter().map(|(_, word)| *word).chain(width) {
        Written::parse(word).iter().for_each(|number| convention.observe(number, Figure::Size));
    }
    let mut input = Input::new(source, SizeKind::Radius);
    if let Some(word) = width {
        let width = value("width", word, head_place, &mut convention, &mut input.source)?;
        if !width.is_positive() {
            return Err(input.source.error_at(head_place, "the width must be above zero"));
        }
        input.given.width = Some(width);
    }
    for &(place, word) in radii.iter().take(count) {
        let radius = value("radius", word, place, &mut convention, &mut input.source)?;
        input.push(Part::single(radius, place))?;
    }
    if radii.len() != count {
        let found = match radii.get(count) {
            Some((place, word)) => format!("there is more, from {} in {place}", quoted(word)),
            None => format!("the file has {}", radii.len()),
        };
        let advice = if width.is_none() { format!("; {LIST_ADVICE}") } else { String::new() };
        let cause = format!("the count of radii is given as {count}, but {found}{advice}");
        return Err(input.source.error_at(head_place, cause));
    }
    if width.is_none() && count > 0 {
        input.source.note(format_args!(
            "the first number, {count}, is taken for the count of the radii that follow; \
             if it is a size too, give --sizes radius, diameter or area"
        ));
    }
    Ok(input)
}

fn value(
    name: &str,
    word: &str,
    place: Place,
    convention: &mut Convention,
    source: &mut Source,
) -> Result<Decimal, Error> {
    Written::parse(word)
        .and_then(|number| {
            if number.suffix.is_empty() && !number.is_diameter {
                Ok(number)
            } else {
                Err(DecimalError::NotANumber)
            }
        })
        .map_err(complaint)
        .and_then(|number| convention.value(&number, Figure::Size, place, source))
        .map_err(|cause| {
            source.error_at(place, format_args!("the {name} {} {cause}", quoted(word)))
        })
}
