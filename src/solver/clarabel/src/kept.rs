//! A solver that is kept for the next data, which then need no new ordering of the factorization.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, SupportedConeT};

/// Entries of the linear system and of its factor. A larger solver is not worth its memory.
const MOST_ENTRIES: usize = 1_000_000;

pub struct Data<'a> {
    pub p: CscMatrix<f64>,
    pub q: &'a [f64],
    pub a: CscMatrix<f64>,
    pub b: &'a [f64],
    pub cones: Vec<SupportedConeT<f64>>,
}

pub struct Kept {
    pub solver: DefaultSolver<f64>,
    /// As they were given; the solver merges its own.
    cones: Vec<SupportedConeT<f64>>,
}

impl Kept {
    pub fn new(data: Data, settings: DefaultSettings<f64>) -> Option<Box<Self>> {
        let Data { p, q, a, b, cones } = data;
        let solver = DefaultSolver::new(&p, q, &a, b, &cones, settings).ok()?;
        Some(Box::new(Self { solver, cones }))
    }

    /// Nothing, unless the cones and the places of the nonzeros are the same.
    pub fn updated(
        mut self: Box<Self>,
        data: &Data,
        settings: &DefaultSettings<f64>,
    ) -> Option<Box<Self>> {
        let solver = &mut self.solver;
        let suits = self.cones == data.cones
            && solver.data.A.is_equal_sparsity(&data.a)
            && solver.data.P.is_equal_sparsity(&data.p);
        suits.then_some(())?;
        solver.update_settings(settings.clone()).ok()?;
        let (q, b) = (data.q.to_vec(), data.b.to_vec());
        solver.update_data(&data.p, &q, &data.a, &b).ok()?;
        Some(self)
    }

    pub fn is_worth_keeping(&self) -> bool {
        let system = &self.solver.info.linsolver;
        self.solver.is_data_update_allowed() && system.nnzA + system.nnzL <= MOST_ENTRIES
    }
}
