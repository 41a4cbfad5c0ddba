//! The default strategy.

mod moves;
mod splice;
mod walk;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use self::walk::Walk;
use super::anneal::{Anneal, Schedule};
use super::arrangement::Arrangement;
use super::{Span, Worker};
use crate::finish::Release;
use crate::{Context, Elite, Outcome};

#[derive(Clone, Serialize, Deserialize)]
enum Phase {
    Choose,
    Anneal(Anneal),
    Walk(Walk),
    Release(Release, Arrangement),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct PressureSearch {
    phase: Phase,
    pool: Vec<(f64, Arrangement)>,
    parent: Option<usize>,
    operator: usize,
    episodes: u64,
}

impl PressureSearch {
    pub(super) fn new() -> Self {
        Self { phase: Phase::Choose, pool: Vec::new(), parent: None, operator: 0, episodes: 0 }
    }

    pub(super) fn start_from(&mut self, start: Arrangement, _worker: &mut Worker) {
        self.pool.push((start.size.into(), start));
    }

    pub(super) fn receive(&mut self, _elite: &Elite, _worker: &mut Worker) {}

    pub(super) fn activity(&self) -> &'static str {
        "searching"
    }

    fn walk(&mut self, start: Arrangement, worker: &mut Worker, context: &Context<'_>) {
        let count = start.centres.len() as f64;
        if count > 400.0 {
            self.phase = Phase::Release(
                Release::new(&start, &worker.task, Span::share(context, 0.7), &mut worker.random),
                start,
            );
            return;
        }
        let pressure = tune!(WP, 0.003f32) * tune!(WPLOW, 1.0f32).powf(worker.random.random());
        self.phase = Phase::Walk(Walk::new(
            start,
            pressure,
            (tune!(PAT, 10.0) * count) as u64,
            tune!(WT, 0.0),
            worker,
        ));
    }

    pub(super) fn step(
        &mut self,
        worker: &mut Worker,
        context: &Context<'_>,
        outcome: &mut Outcome,
    ) {
        match &mut self.phase {
            Phase::Choose => self.choose(worker, context),
            Phase::Anneal(anneal) => {
                if let Some(result) = anneal.step(worker, context) {
                    self.walk(result, worker, context);
                }
            }
            Phase::Walk(walk) => {
                if walk.step(worker) || context.used > 0.98 * context.total {
                    self.phase = Phase::Release(
                        Release::new(
                            &walk.best,
                            &worker.task,
                            Span::share(context, 0.7),
                            &mut worker.random,
                        ),
                        walk.best.clone(),
                    );
                }
            }
            Phase::Release(release, arrangement) => {
                if let Some(released) =
                    release.step(&worker.task, context, worker.best_size, &mut worker.random)
                {
                    outcome.layout = released.layout;
                    let entry = (released.estimate, arrangement.clone());
                    stat!(30 + self.operator);
                    if tune!(TRACE, 0) > 0 {
                        eprintln!(
                            "{:.3} op {} {:.5} from {:?}",
                            context.used,
                            self.operator,
                            worker.task.model.size_for_user(entry.0),
                            self.parent.map(|p| worker.task.model.size_for_user(self.pool[p].0))
                        );
                    }
                    let is_known =
                        self.pool.iter().any(|member| (member.0 / entry.0 - 1.0).abs() < 1e-6);
                    match self.parent {
                        _ if is_known => {}
                        Some(parent) => {
                            if entry.0
                                < self.pool[parent].0
                                    * (1.0 + tune!(ACC, 0.0) * (1.0 - context.used / context.total))
                            {
                                stat!(40 + self.operator);
                                self.pool[parent] = entry;
                            }
                        }
                        None => self.pool.push(entry),
                    }
                    self.pool.sort_by(|a, b| a.0.total_cmp(&b.0));
                    let keep = (tune!(POOL, 8.0f64).powf(
                        1.0 - ((context.used / context.total - tune!(INIT, 0.3)).max(0.0)
                            / (1.0 - tune!(INIT, 0.3))),
                    ))
                    .ceil() as usize;
                    self.pool.truncate(keep.max(1));
                    self.phase = Phase::Choose;
                }
            }
        }
    }

    fn choose(&mut self, worker: &mut Worker, context: &Context<'_>) {
        let task = worker.task.clone();
        let (model, random) = (&task.model, &mut worker.random);
        let count = model.searched.len() as f64;
        let span = Span::share(context, 0.88);
        self.episodes += 1;
        if self.pool.is_empty() || context.used < tune!(INIT, 0.3) * context.total {
            let start = Arrangement::random(model, task.typical_size, random);
            let schedule = Schedule {
                rounds: (tune!(LEN, 200.0) * count) as u64,
                temperature: (tune!(T0, 0.15), tune!(T1, 0.02)),
                stiffness: (tune!(K0, 15.0), tune!(K1, 100.0)),
                focus: None,
            };
            (self.parent, self.operator) = (None, 0);
            self.phase = Phase::Anneal(Anneal::new(&start, &model.searched, schedule, span));
            return;
        }
        let parent = random.random_range(0..self.pool.len());
        self.parent = Some(parent);
        let weights: [f32; 5] =
            [tune!(O1, 1.0), tune!(O2, 1.0), tune!(O3, 1.0), tune!(O4, 1.0), tune!(O5, 1.0)];
        let mut draw = random.random::<f32>() * weights.iter().sum::<f32>();
        self.operator = 1 + weights
            .iter()
            .position(|weight| {
                draw -= weight;
                draw < 0.0
            })
            .unwrap_or(0);
        let mut start = self.pool[parent].1.clone();
        let mut schedule = Schedule {
            rounds: (tune!(RLEN, 20.0) * count) as u64,
            temperature: (tune!(RT, 0.05), tune!(T1, 0.02)),
            stiffness: (tune!(RK, 40.0), tune!(K1, 100.0)),
            focus: None,
        };
        match self.operator {
            1 => {}
            2 => {
                schedule.focus = Some((
                    start.centres[random.random_range(0..start.centres.len())],
                    tune!(FOCUS, 5.0),
                ));
                schedule.temperature.0 = tune!(FT, 0.15);
            }
            3 | 4 => {
                let other = random.random_range(0..self.pool.len());
                let Some((child, _)) = splice::splice(model, &start, &self.pool[other].1, random)
                else {
                    return;
                };
                start = child;
                if self.operator == 3 {
                    return self.walk(start, worker, context);
                }
            }
            _ => {
                let mut mover = moves::Mover::new(&task, &model.searched, model.searched.len());
                for _ in 0..tune!(KICKS, 3) {
                    if let Some(change) = mover.propose(random.random_range(1..5), &start, random) {
                        if let Some((a, b)) = change.swap {
                            start.centres.swap(a, b);
                        }
                        for (ball, centre) in change.places.into_iter().flatten() {
                            start.centres[ball] = centre;
                        }
                    }
                }
                return self.walk(start, worker, context);
            }
        }
        self.phase = Phase::Anneal(Anneal::new(&start, &model.searched, schedule, span));
    }
}
