//! What is chosen before a run. With the commands, it fixes every tick.

use course::{Course, CourseId, Rules};
use serde::{Deserialize, Serialize};

use crate::Terms;

/// All that is chosen before a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    /// The road that is driven.
    pub course: CourseId,
    /// The mode and its options.
    pub terms: Terms,
    /// The version of the rules.
    #[serde(default = "unnamed_rules")]
    pub rules: Rules,
}

/// Setups did not name their rules until there could be more than one version.
fn unnamed_rules() -> Rules {
    Rules::V2
}

impl Setup {
    /// A setup with the nearest terms that the course has. It is under [`Rules::V2`], unless the
    /// terms name a mode, a car or a level of traffic that only later rules have.
    ///
    /// To change one part of a setup and keep its rules, use [`Setup::with_terms`] or
    /// [`Setup::with_course`].
    pub fn new(course: CourseId, terms: impl Into<Terms>) -> Self {
        let terms = terms.into();
        let rules = terms.oldest_rules();
        Self { terms: terms.on(&course, rules), course, rules }
    }

    /// A setup on a course that is already built, under that course's rules.
    pub fn on(course: &Course, terms: impl Into<Terms>) -> Self {
        Self::new(course.id().clone(), terms).with_rules(course.rules())
    }

    /// The same course under other rules, with the nearest terms that those have.
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { terms: self.terms.on(&self.course, rules), rules, ..self }
    }

    /// The same course and rules, with the nearest terms to these that the course has.
    pub fn with_terms(self, terms: impl Into<Terms>) -> Self {
        Self { terms: terms.into().on(&self.course, self.rules), ..self }
    }

    /// The same rules on another course, with the nearest terms that it has.
    pub fn with_course(self, course: CourseId) -> Self {
        Self { terms: self.terms.on(&course, self.rules), course, ..self }
    }

    /// Builds its course, under its rules.
    pub fn build_course(&self) -> Course {
        Course::with_rules(self.course.clone(), self.rules)
    }

    /// Builds its course in [steps](content::steps), as [`Course::in_steps`] does.
    pub fn build_course_in_steps(&self) -> impl Future<Output = Course> + Send + use<> {
        Course::in_steps(self.course.clone(), self.rules)
    }

    /// Whether [`Setup::build_course`] would give this course, so that it can be used again.
    pub fn is_on(&self, course: &Course) -> bool {
        self.rules == course.rules() && self.course == *course.id()
    }
}
