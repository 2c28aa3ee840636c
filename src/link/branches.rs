//! Finds each run of `?` lines, and the steps that it guards.

use crate::world::{Run, Step, StepKind};

pub fn mark_runs(steps: &mut [Step]) {
    // The first line of each run whose end is not yet known, and how many lines it has.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut has_choice = false;
    let mut index = 0;
    while let Some(step) = steps.get(index) {
        let indent = step.indent;
        has_choice |= step.is_choice();
        let tests = steps[index..].iter().take_while(|next| next.test().is_some() && next.indent == indent).count();
        let is_gate = tests > 0 && has_choice && steps.get(index + tests).is_some_and(Step::is_choice);
        let opens_branch = tests > 0 && !is_gate;
        while let Some((first, tests)) = open
            .pop_if(|&mut (first, _)| steps[first].indent > indent || (opens_branch && steps[first].indent == indent))
        {
            mark(&mut steps[first], tests, index);
        }
        if is_gate {
            mark(&mut steps[index], tests, index + tests + 1);
            // The choice goes with its gate, however it is indented.
            index += 1;
        } else if opens_branch {
            open.push((index, tests));
        }
        index += tests.max(1);
    }
    for (first, tests) in open {
        mark(&mut steps[first], tests, index);
    }
}

fn mark(first: &mut Step, tests: usize, end: usize) {
    if let StepKind::Test(_, run) = &mut first.kind {
        *run = Run::Opens { tests: tests as u32, end: end as u32 };
    }
}
