//! Shares the time between the properties, and writes down what is found.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use fastrand::Rng;

use super::case::Case;
use super::climb::Climb;
use super::ledger::Ledger;
use super::pixels::Strength;
use super::properties::Property;
use super::prover::Prover;

/// One run of muskv takes as many pairs as it answers in about this time, of which starting Lean is a small part.
const RUN_TIME: Duration = Duration::from_secs(40);
const LONGEST_CLIMB: Duration = Duration::from_millis(700);
/// A property's later finds are most often of the same kind, and are written as they are.
const SHRUNK_FINDS: usize = 3;

#[derive(Clone, Copy)]
pub enum Limit {
    Until(Instant),
    /// For each property. The cases then depend on nothing but the seed.
    Climbs(u64),
}

pub struct Search<'a> {
    pub properties: &'a [Property],
    pub prover: &'a Prover,
    pub seed: u64,
    pub limit: Limit,
    pub jobs: usize,
    /// Gets a trace for each find.
    pub out: &'a Path,
    /// Hears of each find.
    pub notify: &'a (dyn Fn(&str) + Sync),
}

/// A pair that Skia draws differently.
struct Question {
    /// The position of its property, and the number of its climb.
    account: usize,
    climb: u64,
    case: Case,
    allowed: Strength,
    /// Whether it is a smaller form of an earlier find.
    is_shrunk: bool,
}

struct Worker<'a> {
    search: &'a Search<'a>,
    ledger: &'a Mutex<Ledger>,
    questions: Vec<Question>,
    /// What muskv has lately taken for each.
    price: Duration,
    /// How many pairs it was asked about that this checkout does not list, and how many of those it proved.
    unlisted: [usize; 2],
}

impl Search<'_> {
    pub fn run(&self) -> io::Result<Ledger> {
        fs::create_dir_all(self.out)?;
        let ledger = Mutex::new(Ledger::new(self.properties));
        let work = || {
            let price = Duration::from_millis(300);
            Worker { search: self, ledger: &ledger, questions: Vec::new(), price, unlisted: [0; 2] }
                .run()
        };
        thread::scope(|scope| {
            let workers: Vec<_> = (0..self.jobs).map(|_| scope.spawn(work)).collect();
            workers.into_iter().try_for_each(|it| it.join().expect("no worker panics"))
        })?;
        Ok(ledger.into_inner().expect("no worker panics"))
    }
}

impl Worker<'_> {
    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().expect("no worker panics")
    }

    fn run(mut self) -> io::Result<()> {
        let mut last_run = Instant::now();
        while self.climb() {
            let is_full = self.price * self.questions.len() as u32 >= RUN_TIME;
            let is_due = is_full || last_run.elapsed() >= 2 * RUN_TIME;
            if is_due && matches!(self.search.limit, Limit::Until(_)) {
                self.ask()?;
                last_run = Instant::now();
            }
        }
        // The second run is for what the first one found.
        self.ask()?;
        self.ask()
    }

    /// Gives the next property its turn, unless the search is over.
    fn climb(&mut self) -> bool {
        let start = Instant::now();
        let (most_climbs, deadline) = match self.search.limit {
            Limit::Until(end) if start + self.price * self.questions.len() as u32 >= end => {
                return false;
            }
            Limit::Until(_) => (u64::MAX, Some(start + LONGEST_CLIMB)),
            Limit::Climbs(count) => (count, None),
        };
        let mut ledger = self.ledger();
        let Some(account) = ledger.next_in_line(most_climbs) else { return false };
        let (property, climb) = (ledger.0[account].property, ledger.0[account].climbs);
        ledger.0[account].climbs += 1;
        drop(ledger);

        let mut hasher = DefaultHasher::new();
        (self.search.seed, property.name).hash(&mut hasher);
        // Each kind of case gets two climbs in a row, of which the second is fenced.
        let ways = (hasher.finish() / 2 + climb / 2) as usize;
        climb.hash(&mut hasher);
        let mut random = Rng::with_seed(hasher.finish());
        // An older release lists more. With this one, a pair that is not listed rarely proves.
        let [asked, proved] = self.unlisted;
        let lists_alike = asked >= 20 && 6 * proved < asked;
        let is_fenced = climb % 2 == 1 || (lists_alike && random.u8(..4) != 0);
        let steps = if is_fenced { [0, 40, 120] } else { [0, 0, 40] }[random.usize(..3)];
        let needs_area = random.u8(..3) == 0;
        let (case, drawn) =
            Climb { property, random, ways, steps, is_fenced, needs_area, deadline }.run();
        let differing = case.filter(|it| it.load().difference().is_fault());
        let allowed = differing.as_ref().map_or(Strength::Exact, Case::allows);

        let is_asked = allowed < Strength::Exact;
        let mut ledger = self.ledger();
        let own = &mut ledger.0[account];
        own.spent += start.elapsed() + self.price * u32::from(is_asked);
        own.drawn += drawn;
        own.differing += usize::from(differing.is_some());
        own.asked += usize::from(is_asked);
        drop(ledger);
        let question = |case| Question { account, climb, case, allowed, is_shrunk: false };
        self.questions.extend(differing.filter(|_| is_asked).map(question));
        true
    }

    fn ask(&mut self) -> io::Result<()> {
        let (questions, start) = (std::mem::take(&mut self.questions), Instant::now());
        let cases: Vec<&Case> = questions.iter().map(|it| &it.case).collect();
        let answers = self.search.prover.ask(&cases)?;
        self.price = start.elapsed().checked_div(cases.len() as u32).unwrap_or(self.price);
        for (question, proved) in questions.into_iter().zip(answers) {
            let is_wrong = proved > question.allowed;
            if is_wrong {
                self.write(&question, proved)?;
            }
            if question.is_shrunk {
                continue;
            }
            if !question.case.is_listed() {
                self.unlisted[0] += 1;
                self.unlisted[1] += usize::from(proved > Strength::None);
            }
            let mut ledger = self.ledger();
            let own = &mut ledger.0[question.account];
            own.proved += usize::from(proved > Strength::None);
            own.contradicted += usize::from(is_wrong);
            let is_early = own.contradicted <= SHRUNK_FINDS;
            drop(ledger);
            if is_wrong && is_early {
                self.ask_for_smaller(&question);
            }
        }
        Ok(())
    }

    /// About the smallest form of a find, and about one halfway there in case that does not prove.
    fn ask_for_smaller(&mut self, find: &Question) {
        let mut smaller = find.case.shrunk();
        let smallest = smaller.pop();
        let halfway = smaller.get(smaller.len() / 2).cloned();
        for case in halfway.into_iter().chain(smallest) {
            self.questions.push(Question {
                allowed: case.allows(),
                case,
                is_shrunk: true,
                ..*find
            });
        }
    }

    /// A smaller form takes the place of the earlier one.
    fn write(&self, find: &Question, proved: Strength) -> io::Result<()> {
        let Search { properties, seed, out, notify, .. } = self.search;
        let Property { name, assumption, .. } = properties[find.account];
        let folder = out.join(format!("{name}-{seed}-{}", find.climb));
        find.case.write(&folder)?;
        let guarantee = if proved == Strength::Exact { "exact" } else { "loose" };
        let part = if find.allowed == Strength::None { "an area" } else { "an edge" };
        let largest = find.case.load().difference().largest;
        let fault = format!("proved as {guarantee}, but {part} differs by up to {largest}");
        let program = serde_json::to_string(&find.case.program)?;
        fs::write(folder.join("find.txt"), format!("{name}: {assumption}\n{fault}\n{program}\n"))?;
        if !find.is_shrunk {
            notify(&format!("{}: {fault}", folder.display()));
        }
        Ok(())
    }
}
