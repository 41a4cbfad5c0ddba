//! The moves within a piece, and between two.

use rand::RngExt;
use roundel_core::fit::Edit;

use super::piece::Piece;
use crate::nest::tools::Tools;

/// A part of nearly the same size is the best of up to this many random ones, and so is a small one.
const NEAR_DRAWS: usize = 12;
const SMALL_DRAWS: usize = 6;
/// A uniform number to this power picks large holes most often.
const FAVOUR: i32 = 3;
/// The share of the moves that are swaps. The other kinds share the rest evenly.
const SWAP_SHARE: f64 = 0.55;
/// A round draws up to so many moves for each that it wants, since some cannot be made.
const DRAWS_PER_MOVE: usize = 4;

/// An edit for the side that gives, and one for the side that takes. Within a piece there is only
/// the first.
pub(super) type Exchange = [Edit; 2];

#[derive(Clone, Copy)]
enum Move {
    /// A part trades places with a slightly smaller one.
    Swap,
    /// A small part goes into a hole.
    Shift,
    /// A part takes the place of a smaller one, which goes into a hole beside it.
    Eject,
    /// A part trades places with a smaller one, and one more comes along into a hole.
    Split,
}

/// Up to `count` moves from the first side to the last, which may be the same.
pub(super) fn propose(sides: &mut [&mut Piece], count: usize, tools: &mut Tools) -> Vec<Exchange> {
    let one = |_| {
        let kind = if tools.random.random_bool(SWAP_SHARE) {
            Move::Swap
        } else {
            [Move::Shift, Move::Eject, Move::Split][tools.random.random_range(0..3)]
        };
        match sides {
            [piece] => within(kind, piece, tools).map(|edit| [edit, Edit::default()]),
            [giver, taker] => between(kind, giver, taker, tools),
            _ => None,
        }
    };
    (0..DRAWS_PER_MOVE * count).filter_map(one).take(count).collect()
}

fn within(kind: Move, piece: &mut Piece, tools: &mut Tools) -> Option<Edit> {
    let item = match kind {
        Move::Swap | Move::Split => any(piece, tools)?,
        Move::Shift | Move::Eject => small(piece, tools)?,
    };
    if matches!(kind, Move::Shift) {
        return Some(Edit::default().moving(item, hole(piece, tools)));
    }
    let other = smaller(piece, class_of(piece, item, tools), tools)?;
    let swap = Edit::swapping(&piece.fit, item, other);
    Some(match kind {
        Move::Eject => swap.moving(item, hole(piece, tools)),
        Move::Split => swap.moving(
            small(piece, tools).filter(|&third| third != item && third != other)?,
            hole(piece, tools),
        ),
        _ => swap,
    })
}

fn between(
    kind: Move,
    giver: &mut Piece,
    taker: &mut Piece,
    tools: &mut Tools,
) -> Option<Exchange> {
    let item = match kind {
        Move::Swap | Move::Split => any(giver, tools)?,
        Move::Shift | Move::Eject => small(giver, tools)?,
    };
    let (edit, class, part) =
        (Edit::default(), class_of(giver, item, tools), giver.fit.kinds()[item]);
    if !taker.takes(&tools.catalogue, class) {
        return None;
    }
    if matches!(kind, Move::Shift) {
        return Some([edit.removing(item), edit.adding(part, hole(taker, tools))]);
    }
    // The pool's parts need not fit a piece, but one that is smaller than a part on it does.
    let other = smaller(taker, class, tools)?;
    let (other_part, taken) = (taker.fit.kinds()[other], edit.changing(other, part));
    Some(match kind {
        Move::Eject => [edit.removing(item), taken.adding(other_part, hole(taker, tools))],
        Move::Split => {
            let third = small(taker, tools)
                .filter(|&third| third != other && class_of(taker, third, tools) > class)?;
            let given = edit
                .changing(item, other_part)
                .adding(taker.fit.kinds()[third], hole(giver, tools));
            [given, taken.removing(third)]
        }
        _ => [edit.changing(item, other_part), taken],
    })
}

fn class_of(piece: &Piece, item: usize, tools: &Tools) -> usize {
    tools.catalogue.class_of[piece.fit.kinds()[item]]
}

fn any(piece: &Piece, tools: &mut Tools) -> Option<usize> {
    let count = piece.fit.kinds().len();
    (count > 0).then(|| tools.random.random_range(0..count))
}

/// Up to `most` random items, each with its class.
fn drawn(piece: &Piece, most: usize, tools: &mut Tools) -> impl Iterator<Item = (usize, usize)> {
    (0..tools.random.random_range(1..=most))
        .filter_map(|_| any(piece, tools).map(|item| (class_of(piece, item, tools), item)))
}

fn small(piece: &Piece, tools: &mut Tools) -> Option<usize> {
    drawn(piece, SMALL_DRAWS, tools).max_by_key(|&(class, _)| class).map(|(_, item)| item)
}

/// An item that is smaller than a class, most often by little.
fn smaller(piece: &Piece, than: usize, tools: &mut Tools) -> Option<usize> {
    let smaller = drawn(piece, NEAR_DRAWS, tools).filter(|&(class, _)| class > than);
    smaller.min_by_key(|&(class, _)| class).map(|(_, item)| item)
}

fn hole(piece: &mut Piece, tools: &mut Tools) -> [f32; 3] {
    let rank = tools.random.random::<f64>().powi(FAVOUR);
    let holes = piece.holes(tools);
    holes[(rank * holes.len() as f64) as usize]
}
