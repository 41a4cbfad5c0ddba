//! A tree of boxes over edges, which finds those near a point in logarithmic time.

use std::ops::Range;

use super::edge::{Edge, Flat, turn};

/// The most edges in a leaf.
const LEAF: usize = 4;

#[derive(Debug)]
pub(crate) struct EdgeTree {
    edges: Vec<Edge>,
    /// The indices of the edges, leaf after leaf.
    order: Vec<usize>,
    /// Each node comes before its two subtrees.
    nodes: Vec<Node>,
}

#[derive(Debug)]
struct Node {
    bounds: [Flat; 2],
    /// Its part of the order, if it is a leaf; else nothing.
    held: Range<usize>,
    /// The first node that is not in its subtrees.
    end: usize,
}

impl Node {
    #[inline]
    fn squared_distance(&self, point: Flat) -> f64 {
        let [low, high] = self.bounds;
        let beyond = |axis: usize| (point[axis].max(low[axis]).min(high[axis])) - point[axis];
        beyond(0).powi(2) + beyond(1).powi(2)
    }
}

impl EdgeTree {
    /// The tree of at least one edge.
    pub(crate) fn new(edges: Vec<Edge>) -> Self {
        let mut tree = Self { order: (0..edges.len()).collect(), edges, nodes: Vec::new() };
        let boxes: Vec<_> = tree.edges.iter().map(|edge| edge.bounds()).collect();
        tree.grow(&boxes, 0..boxes.len());
        tree
    }

    /// Adds the subtree over this part of the order, halving it across its longer side.
    fn grow(&mut self, boxes: &[[Flat; 2]], part: Range<usize>) {
        let members = &mut self.order[part.clone()];
        let bounds = members.iter().fold(boxes[members[0]], |[low, high], &edge| {
            let [from, to] = boxes[edge];
            [
                [0, 1].map(|axis| low[axis].min(from[axis])),
                [0, 1].map(|axis| high[axis].max(to[axis])),
            ]
        });
        let node = self.nodes.len();
        if members.len() <= LEAF {
            return self.nodes.push(Node { bounds, held: part, end: node + 1 });
        }
        let axis = usize::from(bounds[1][1] - bounds[0][1] > bounds[1][0] - bounds[0][0]);
        let middle = |&edge: &usize| boxes[edge][0][axis] + boxes[edge][1][axis];
        let half = members.len() / 2;
        members.select_nth_unstable_by(half, |one, other| middle(one).total_cmp(&middle(other)));
        self.nodes.push(Node { bounds, held: 0..0, end: 0 });
        self.grow(boxes, part.start..part.start + half);
        self.grow(boxes, part.start + half..part.end);
        self.nodes[node].end = self.nodes.len();
    }

    /// The edges, in the order in which they were given.
    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The least and the greatest corner of the box around them all.
    pub(crate) fn bounds(&self) -> [Flat; 2] {
        self.nodes[0].bounds
    }

    /// Visits the edges of every leaf that is reached through nodes that are wanted.
    #[inline]
    fn walk(&self, is_wanted: impl Fn(&Node) -> bool, mut visit: impl FnMut(usize, Edge)) {
        let mut next = 0;
        while let Some(node) = self.nodes.get(next) {
            next = if is_wanted(node) {
                self.order[node.held.clone()].iter().for_each(|&at| visit(at, self.edges[at]));
                next + 1
            } else {
                node.end
            };
        }
    }

    /// Visits every edge that comes within `reach` of `point`, and some that do not.
    #[inline]
    pub(crate) fn near(&self, point: Flat, reach: f64, visit: impl FnMut(usize, Edge)) {
        self.walk(|node| node.squared_distance(point) <= reach * reach, visit);
    }

    /// Visits every edge that comes within `reach` of `edge`, and some that do not.
    pub(crate) fn along(&self, edge: Edge, reach: f64, visit: impl FnMut(usize, Edge)) {
        let ([low, high], slack) = (edge.bounds(), reach * edge.length());
        let meets = |&Node { bounds: [least, most], .. }: &Node| {
            let is_beside = || {
                let Edge::Line { from, to } = edge else { return false };
                let sides = [least, most, [least[0], most[1]], [most[0], least[1]]]
                    .map(|corner| turn(from, to, corner));
                sides.iter().all(|&side| side > slack) || sides.iter().all(|&side| side < -slack)
            };
            (0..2).all(|axis| low[axis] - reach <= most[axis] && least[axis] <= high[axis] + reach)
                && !is_beside()
        };
        self.walk(meets, visit);
    }

    /// The index of the edge that is nearest to `point`.
    pub(crate) fn nearest(&self, point: Flat) -> usize {
        let mut best = Nearest { edge: 0, distance: f64::INFINITY };
        self.descend(0, point, &mut best);
        best.edge
    }

    fn descend(&self, node: usize, point: Flat, best: &mut Nearest) {
        let held = self.nodes[node].held.clone();
        if held.is_empty() {
            let mut children = [node + 1, self.nodes[node + 1].end]
                .map(|child| (self.nodes[child].squared_distance(point), child));
            if children[1].0 < children[0].0 {
                children.swap(0, 1);
            }
            for (squared, child) in children {
                if squared < best.distance * best.distance {
                    self.descend(child, point, best);
                }
            }
        }
        for &edge in &self.order[held] {
            let distance = self.edges[edge].distance(point);
            if distance < best.distance {
                *best = Nearest { edge, distance };
            }
        }
    }

    /// How often the edges wind around `point`: 1 in the material, 0 in a hole or outside.
    pub(crate) fn winding(&self, point: Flat) -> i32 {
        let mut winding = 0;
        let meets_ray = |&Node { bounds: [low, high], .. }: &Node| {
            point[0] <= high[0] && low[1] <= point[1] && point[1] <= high[1]
        };
        self.walk(meets_ray, |_, edge| winding += edge.winding(point));
        winding
    }

    pub(crate) fn is_inside(&self, point: Flat) -> bool {
        self.winding(point) == 1
    }

    /// The distance from `point` to the nearest edge; negative outside the material.
    pub(crate) fn clearance(&self, point: Flat) -> f64 {
        let distance = self.edges[self.nearest(point)].distance(point);
        if self.is_inside(point) { distance } else { -distance }
    }
}

struct Nearest {
    edge: usize,
    distance: f64,
}
