//! A C function that runs Clarabel once. `abi.hpp` declares the same types for C++.

// Clarabel names a field τ.
#![allow(mixed_script_confusables)]

mod kept;
mod memory;
mod overtime;

use std::panic::{self, AssertUnwindSafe};
use std::slice;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Once, OnceLock};

use clarabel::algebra::CscMatrix;
use clarabel::io::ConfigurablePrintTarget;
use clarabel::solver::traits::Solution;
use clarabel::solver::{DefaultInfo, DefaultSettings, IPSolver, SolverStatus, SupportedConeT};

use kept::{Data, Kept};
use overtime::Overtime;

#[repr(C)]
#[derive(Clone, Copy)]
pub enum ConeKind {
    Zero,
    Nonnegative,
    SecondOrder,
    Exponential,
    Power,
    Semidefinite,
}

#[repr(C)]
pub struct Cone {
    kind: ConeKind,
    /// The number of rows; for a semidefinite cone, the side of the matrix.
    size: usize,
    exponent: f64,
}

/// A matrix in compressed sparse columns.
#[repr(C)]
pub struct Columns {
    starts: *const i64,
    rows: *const i32,
    values: *const f64,
}

/// Minimize ½xᵀPx + qᵀx subject to Ax + s = b with s in the cones. P is an upper triangle.
#[repr(C)]
pub struct Problem {
    variables: usize,
    rows: usize,
    p: Columns,
    q: *const f64,
    a: Columns,
    b: *const f64,
    cone_count: usize,
    cones: *const Cone,
}

#[repr(C)]
pub struct Settings {
    tolerance: f64,
    gap_tolerance: f64,
    infeasibility_tolerance: f64,
    step_fraction: f64,
    regularization: f64,
    time_limit: f64,
    max_iterations: u32,
    /// Write the log to standard error.
    verbose: bool,
    equilibrate: bool,
    decompose: bool,
    /// Refine each linear system's solution.
    refine: bool,
    /// Go on past the tolerance, while that is cheap.
    overtime: bool,
    /// Factor column by column, however dense the factor is.
    simplicial: bool,
    should_stop: extern "C" fn() -> bool,
}

#[repr(C)]
#[derive(Default)]
pub enum Status {
    Solved,
    PrimalInfeasible,
    DualInfeasible,
    OutOfIterations,
    OutOfTime,
    Stalled,
    Stopped,
    OutOfMemory,
    #[default]
    Broken,
}

#[repr(C)]
#[derive(Default)]
pub struct Report {
    status: Status,
    iterations: u32,
    /// A kept solver took the new data.
    was_warm: bool,
    /// The last iterate is (x, s, z) / tau. This is 1 unless they hold a certificate.
    tau: f64,
}

/// Like `slice::from_raw_parts`, but an empty C++ vector may give a null pointer.
unsafe fn view<'a, T>(start: *const T, length: usize) -> &'a [T] {
    match length {
        0 => &[],
        _ => slice::from_raw_parts(start, length),
    }
}

unsafe fn matrix(given: &Columns, height: usize, width: usize) -> Option<CscMatrix<f64>> {
    let starts = view(given.starts, width + 1);
    let starts: Vec<usize> = starts.iter().map(|&start| start as usize).collect();
    let entries = starts[width];
    let rows = view(given.rows, entries);
    let rows = rows.iter().map(|&row| row as usize).collect();
    let values = view(given.values, entries).to_vec();
    let matrix = CscMatrix::new(height, width, starts, rows, values);
    // Clarabel indexes without bounds checks and does not validate the matrix itself.
    matrix.check_format().ok().map(|()| matrix)
}

fn supported_cone(cone: &Cone) -> SupportedConeT<f64> {
    match cone.kind {
        ConeKind::Zero => SupportedConeT::ZeroConeT(cone.size),
        ConeKind::Nonnegative => SupportedConeT::NonnegativeConeT(cone.size),
        ConeKind::SecondOrder => SupportedConeT::SecondOrderConeT(cone.size),
        ConeKind::Exponential => SupportedConeT::ExponentialConeT(),
        ConeKind::Power => SupportedConeT::PowerConeT(cone.exponent),
        ConeKind::Semidefinite => SupportedConeT::PSDTriangleConeT(cone.size),
    }
}

/// A forked process inherits the pool of threads, but none of its threads. 0 asks for all cores.
fn max_threads() -> u32 {
    static OWNER: OnceLock<u32> = OnceLock::new();
    u32::from(*OWNER.get_or_init(std::process::id) != std::process::id())
}

fn clarabel_settings(settings: &Settings) -> DefaultSettings<f64> {
    DefaultSettings {
        verbose: settings.verbose,
        max_iter: settings.max_iterations,
        time_limit: settings.time_limit,
        // No gap is below these, which leaves it to `Overtime` to end a run that converges.
        tol_gap_abs: 0.0,
        tol_gap_rel: 0.0,
        tol_feas: settings.tolerance,
        tol_infeas_rel: settings.infeasibility_tolerance,
        max_step_fraction: settings.step_fraction,
        static_regularization_constant: settings.regularization,
        iterative_refinement_enable: settings.refine,
        direct_solve_method: if settings.simplicial { "qdldl" } else { "auto" }.into(),
        max_threads: max_threads(),
        equilibrate_enable: settings.equilibrate,
        chordal_decomposition_enable: settings.decompose,
        // All it does is drop infinite bounds, and every bound here is finite.
        presolve_enable: false,
        ..DefaultSettings::default()
    }
}

/// The "almost" statuses join the full ones, since the caller judges accuracy for itself.
fn summarize(status: SolverStatus) -> Status {
    use SolverStatus::*;
    match status {
        Solved | AlmostSolved => Status::Solved,
        PrimalInfeasible | AlmostPrimalInfeasible => Status::PrimalInfeasible,
        DualInfeasible | AlmostDualInfeasible => Status::DualInfeasible,
        MaxIterations => Status::OutOfIterations,
        MaxTime => Status::OutOfTime,
        NumericalError | InsufficientProgress => Status::Stalled,
        CallbackTerminated => Status::Stopped,
        Unsolved => Status::Broken,
    }
}

/// The arguments of one call. The caller waits while another thread uses them.
struct Task {
    problem: *const Problem,
    settings: *const Settings,
    kept: *mut Option<Box<Kept>>,
    x: *mut f64,
    s: *mut f64,
    z: *mut f64,
}

// SAFETY: only one thread at a time follows the pointers.
unsafe impl Send for Task {}

impl Task {
    unsafe fn run(
        &self,
        should_stop: impl Fn() -> bool + Clone + Send + Sync + 'static,
    ) -> Option<Report> {
        let problem = &*self.problem;
        let cones = view(problem.cones, problem.cone_count);
        let data = Data {
            p: matrix(&problem.p, problem.variables, problem.variables)?,
            q: view(problem.q, problem.variables),
            a: matrix(&problem.a, problem.rows, problem.variables)?,
            b: view(problem.b, problem.rows),
            cones: cones.iter().map(supported_cone).collect(),
        };
        let settings = clarabel_settings(&*self.settings);
        let updated = (*self.kept)
            .take()
            .and_then(|kept| kept.updated(&data, &settings));
        let was_warm = updated.is_some();
        let mut kept = updated.or_else(|| Kept::new(data, settings))?;
        let solver = &mut kept.solver;
        solver.print_to_stream(Box::new(std::io::stderr()));
        let asked = &*self.settings;
        let overtime = Overtime::new(asked.tolerance, asked.gap_tolerance, asked.overtime);
        let overtime = Arc::new(Mutex::new(overtime));
        let watched = overtime.clone();
        solver.set_termination_callback(move |info: &DefaultInfo<f64>| {
            should_stop() || watched.lock().is_ok_and(|mut rule| rule.is_over(info))
        });
        solver.solve();
        let overtime = overtime.lock().ok()?;
        if overtime.went_too_far() {
            let settings = solver.settings().clone();
            solver.solution.post_process(
                &solver.data,
                &mut solver.prev_vars,
                &solver.info,
                &settings,
            );
        }

        let copy = |from: &[f64], to: *mut f64| {
            if !from.is_empty() {
                to.copy_from(from.as_ptr(), from.len());
            }
        };
        copy(&solver.solution.x[..problem.variables], self.x);
        copy(&solver.solution.s[..problem.rows], self.s);
        copy(&solver.solution.z[..problem.rows], self.z);
        let info = &solver.info;
        let report = Report {
            status: if overtime.converged {
                Status::Solved
            } else if overtime.stalled {
                Status::Stalled
            } else if overtime.diverged && info.cost_dual > -info.cost_primal {
                Status::PrimalInfeasible
            } else if overtime.diverged {
                Status::DualInfeasible
            } else {
                summarize(info.status)
            },
            iterations: info.iterations,
            was_warm,
            tau: solver.variables.τ,
        };
        *self.kept = kept.is_worth_keeping().then_some(kept);
        Some(report)
    }

    unsafe fn report(
        &self,
        should_stop: impl Fn() -> bool + Clone + Send + Sync + 'static,
    ) -> Report {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.run(should_stop)));
        outcome.ok().flatten().unwrap_or_default()
    }
}

/// Solves `problem` and writes the last iterate, unless the status is `Broken`. It uses the solver
/// in `kept` if that suits, and may leave one there.
///
/// # Safety
/// The arrays of `problem` must have the lengths it states. `x` must have room for one number a
/// variable, and `s` and `z` for one a row.
#[no_mangle]
pub unsafe extern "C" fn vericone_clarabel_solve(
    problem: &Problem,
    settings: &Settings,
    kept: &mut Option<Box<Kept>>,
    x: *mut f64,
    s: *mut f64,
    z: *mut f64,
) -> Report {
    static SET_UP: Once = Once::new();
    SET_UP.call_once(|| {
        // Clarabel panics on some numerical failures. They are reported, so print nothing.
        panic::set_hook(Box::new(|_| {}));
        // By default it would quietly lower every entry of b to 1e20.
        clarabel::set_infinity(f64::MAX);
    });
    let task = Task {
        problem,
        settings,
        kept,
        x,
        s,
        z,
    };
    let should_stop = settings.should_stop;
    // A problem this small needs little memory, and starting a thread would show in its time.
    if problem.variables + problem.rows <= 1000 {
        return task.report(move || should_stop());
    }
    let stopping = Arc::new(AtomicBool::new(false));
    let seen = stopping.clone();
    memory::unless_out_of_memory(
        move || task.report(move || seen.load(Ordering::Relaxed)),
        || stopping.store(should_stop(), Ordering::Relaxed),
    )
    .unwrap_or(Report {
        status: Status::OutOfMemory,
        ..Report::default()
    })
}

/// Frees a solver that `vericone_clarabel_solve` left.
#[no_mangle]
pub extern "C" fn vericone_clarabel_forget(kept: Option<Box<Kept>>) {
    drop(kept);
}
