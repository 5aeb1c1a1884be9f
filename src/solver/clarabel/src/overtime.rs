//! When to stop a run that converges.
//!
//! A solver is blind to whatever lies below its residual: at 1e-9, the bounds 1e9 + 1 ≤ x ≤ 1e9
//! seem to hold. Near the end an iteration often gains two digits, so a run that has met its
//! tolerance may go on for as long as that is cheap.

use clarabel::solver::DefaultInfo;

const NEAR_ROUNDING: f64 = 1e-13;
const LEAST_GAIN: f64 = 3.0;
const MOST_OVERTIME: u32 = 3;
/// Iterations without progress that are allowed once the gap is closed.
const PATIENCE: u32 = 3;

/// Of κ/τ. Further on, a certificate that has not passed Clarabel's test only loses digits.
const DIVERGED: f64 = 1e20;

pub struct Overtime {
    tolerance: f64,
    gap_tolerance: f64,
    is_allowed: bool,
    /// The errors of the last two iterates.
    previous: f64,
    latest: f64,
    best: f64,
    extra: u32,
    idle: u32,
    pub converged: bool,
    pub stalled: bool,
    pub diverged: bool,
}

impl Overtime {
    pub fn new(tolerance: f64, gap_tolerance: f64, is_allowed: bool) -> Self {
        Self {
            tolerance,
            gap_tolerance,
            is_allowed,
            previous: f64::INFINITY,
            latest: f64::INFINITY,
            best: f64::INFINITY,
            extra: 0,
            idle: 0,
            converged: false,
            stalled: false,
            diverged: false,
        }
    }

    pub fn is_over(&mut self, info: &DefaultInfo<f64>) -> bool {
        let gap = info
            .gap_abs
            .min(info.gap_rel * self.tolerance / self.gap_tolerance);
        // Above 1, the iterate is nearer to a certificate than to a solution.
        let is_point = info.ktratio <= 1.0;
        self.previous = self.latest;
        self.latest = match is_point {
            true => gap.max(info.res_primal).max(info.res_dual),
            false => f64::INFINITY,
        };
        if self.converged {
            self.extra += 1;
            let gains = self.latest * LEAST_GAIN < self.previous;
            return !gains || self.latest < NEAR_ROUNDING || self.extra == MOST_OVERTIME;
        }
        if self.latest < self.tolerance {
            self.converged = true;
            return !self.is_allowed || self.latest < NEAR_ROUNDING;
        }
        let is_idle = is_point && gap < self.tolerance && self.latest > 0.9 * self.best;
        self.idle = if is_idle { self.idle + 1 } else { 0 };
        self.best = self.best.min(self.latest);
        self.stalled = self.idle > PATIENCE;
        self.diverged = info.ktratio > DIVERGED;
        self.stalled || self.diverged
    }

    /// Whether the iterate before the last is the better one.
    pub fn went_too_far(&self) -> bool {
        self.converged && self.previous < self.latest
    }
}
