use std::sync::Arc;

use course::{CourseId, Rules};
use nightlane_sim::{
    CarModel, End, Failure, Mode, SchoolEvent, Setup, Simulation, Skill, Task, Terms, TrafficLevel,
};

use super::flat_out;

fn seed(text: &str) -> CourseId {
    CourseId::Freeway(text.parse().unwrap())
}

#[test]
fn terms_that_only_rules_3_have_select_them_and_rules_2_drop_them() {
    let sprint = Terms::from(Mode::Sprint);
    for terms in
        [Mode::Dawn.into(), sprint.with_car(CarModel::Wren), sprint.with_level(TrafficLevel::Heavy)]
    {
        let setup = Setup::new(seed("a"), terms);
        assert_eq!((setup.rules, setup.terms), (Rules::V3, terms));
        assert_eq!(setup.with_rules(Rules::V2), Setup::new(seed("a"), sprint));
    }
}

#[test]
fn a_car_goes_onto_a_circuit_and_a_level_does_not() {
    let terms = Terms::from(Mode::Dawn).with_car(CarModel::Bison).with_level(TrafficLevel::Light);
    let circuit = CourseId::Circuit("a".parse().unwrap(), Default::default());
    let Terms { mode, car, level, .. } = Setup::new(seed("a"), terms).with_course(circuit).terms;
    assert_eq!((mode, car, level), (Mode::Trial, CarModel::Bison, TrafficLevel::Normal));
}

#[test]
fn an_event_fixes_all_but_the_magnetism_and_is_no_event_on_another_road() {
    for event in SchoolEvent::all() {
        let setup = event.setup();
        let meddled = setup.terms.with_car(CarModel::Wren).with_traffic(!setup.terms.traffic);
        let terms = setup.clone().with_terms(meddled.with_magnetism(0)).terms;
        assert_eq!((terms, terms.school_event()), (setup.terms.with_magnetism(0), Some(event)));
        let elsewhere = setup.with_course(seed("elsewhere")).terms;
        assert_eq!((elsewhere.mode, elsewhere.event), (Mode::Sprint, 0));
    }
}

#[test]
fn an_event_with_its_task_undone_is_stopped_at_the_line_or_at_the_first_hit() {
    for (is_wanted, reaches_the_line) in [
        ((|task| matches!(task, Task::Drifts(_))) as fn(Task) -> bool, true),
        (|task| task == Task::NoHits, false),
    ] {
        let event = SchoolEvent::all().iter().find(|event| is_wanted(event.task)).unwrap();
        let mut sim = Simulation::new(Arc::new(event.setup().build_course()), event.setup().terms);
        while sim.state().end.is_none() {
            sim.step(flat_out());
        }
        let state = sim.state();
        assert_eq!((state.end, state.failure()), (Some(End::Stopped), Some(Failure::TaskUndone)));
        assert_eq!([state.furthest >= event.metres, state.blow.is_none()], [reaches_the_line; 2]);
    }
}

#[test]
fn names_are_read_in_any_case_and_an_unknown_one_lists_those_that_exist() {
    assert_eq!(" LANCET ".parse(), Ok(CarModel::Lancet));
    assert_eq!(("Heavy".parse(), "novice".parse()), (Ok(TrafficLevel::Heavy), Ok(Skill::Novice)));
    assert_eq!(
        "tank".parse::<CarModel>().unwrap_err().to_string(),
        "there is no car named \"tank\"; choose from vesper, wren, bison, lancet"
    );
}
