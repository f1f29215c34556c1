use super::*;
use crate::support::random::Random;
use crate::testing::solved;
use crate::{Algorithm, Assignment, Error, Instance, Leg, Options, Problem, audit, solve};

/// Unsorted, with late dates, zeros, equal and dominated options, and sometimes no budgets or duties.
fn random_arrears(random: &mut Random) -> Arrears {
    let list = |random: &mut Random, len: usize, most: usize| -> Vec<Dated> {
        (0..len).map(|_| (random.below(7) as i64 - 1, random.below(most) as u128)).collect()
    };
    let duty = |random: &mut Random| {
        let options = 1 + random.below(3);
        list(random, options, 7)
    };
    let duties = (0..random.below(6)).map(|_| duty(random)).collect();
    let budgets = random.below(4);
    Arrears { duties, budgets: list(random, budgets, 14) }
}

fn meets_budgets(arrears: &Arrears, plan: &[usize]) -> bool {
    let payments = || arrears.duties.iter().zip(plan).map(|(duty, &option)| duty[option]);
    let paid_by =
        |date| payments().filter(|payment| payment.0 <= date).map(|payment| payment.1).sum::<u128>();
    plan.len() == arrears.duties.len() && arrears.budgets.iter().all(|&(date, cap)| paid_by(date) <= cap)
}

fn all_plans(arrears: &Arrears) -> Vec<Vec<usize>> {
    arrears.duties.iter().fold(vec![vec![]], |plans, duty| {
        plans.iter().flat_map(|plan| (0..duty.len()).map(|option| [&plan[..], &[option]].concat())).collect()
    })
}

#[test]
fn arrears_is_solvable_exactly_when_its_spider_meets_the_threshold() {
    let mut random = Random::new(6);
    let mut solvable_cases = 0;
    for _ in 0..3000 {
        let arrears = random_arrears(&mut random);
        let reduction = SpiderReduction::new(&arrears).unwrap();
        let instance = reduction.instance().unwrap();
        let threshold = reduction.threshold as f64;
        assert_eq!(
            (reduction.size.legs, reduction.size.users),
            (instance.legs.len() as u128, instance.user_count().into())
        );
        let (valid, invalid): (Vec<_>, Vec<_>) =
            all_plans(&arrears).into_iter().partition(|plan| meets_budgets(&arrears, plan));
        assert_eq!(solved(&instance, Algorithm::Auto) <= threshold, !valid.is_empty(), "{arrears:?}");
        assert_eq!(arrears.solve().unwrap().map(|plan| valid.contains(&plan)), valid.first().map(|_| true));

        for plan in valid.iter().step_by(7) {
            let clustering = reduction.clustering(plan).unwrap();
            let found = audit(&instance, &clustering).unwrap();
            assert!(found.valid && found.value <= threshold, "{arrears:?} {plan:?}");
            assert!(valid.contains(&reduction.plan(&clustering).unwrap()));
        }
        assert!(invalid.iter().take(3).all(|plan| reduction.clustering(plan).is_err()));

        // Shuffling users between clusters, while that stays valid, reaches untidy clusterings too.
        let mut clustering = solve(&instance, Options::default()).unwrap().assignment;
        assert_eq!(reduction.plan(&clustering).is_ok(), !valid.is_empty());
        for _ in 0..if valid.is_empty() { 0 } else { 20 } {
            let mut changed = clustering.clone();
            let a = random.below(changed.users.len());
            let b = random.below(changed.users.len());
            changed.users[a] = clustering.users[b];
            changed.users[b] = clustering.users[[a, b][random.below(2)]];
            if let Ok(plan) = reduction.plan(&changed) {
                assert!(valid.contains(&plan), "{arrears:?}");
                clustering = changed;
            }
        }
        solvable_cases += usize::from(!valid.is_empty());
    }
    assert!((600..2700).contains(&solvable_cases), "{solvable_cases}");
}

#[test]
fn the_clusters_that_pay_miss_as_many_users_as_the_worst_budget_is_over() {
    let mut random = Random::new(8);
    let mut starved = 0;
    for _ in 0..1000 {
        let arrears = random_arrears(&mut random);
        let reduction = SpiderReduction::new(&arrears).unwrap();
        let instance = reduction.instance().unwrap();
        let n = arrears.duties.len();
        for plan in all_plans(&arrears).iter().step_by(5) {
            let attempt = reduction.attempt(plan).unwrap();
            let size = |cluster| attempt.users.iter().filter(|&&user| user == cluster as i32).count() as u128;
            for (duty, payment) in attempt.payments.iter().enumerate() {
                let chosen = arrears.duties[duty][plan[duty]];
                let kept = arrears.duties[duty][payment.option];
                assert!(kept.0 >= chosen.0 && kept.1 <= chosen.1);
                assert!(size(duty) >= reduction.size.r);
                assert_eq!(size(n + duty), payment.own + payment.taken);
                assert_eq!(size(n + duty) + payment.missing, reduction.size.r);
            }
            let kept: Vec<usize> = attempt.payments.iter().map(|payment| payment.option).collect();
            let paid = arrears.ledger(&kept).unwrap().paid;
            let overruns = paid.iter().zip(&arrears.budgets).map(|(paid, cap)| paid.saturating_sub(cap.1));
            let missing: u128 = attempt.payments.iter().map(|payment| payment.missing).sum();
            assert_eq!(missing, overruns.max().unwrap_or(0), "{arrears:?} {plan:?}");

            let found = audit(&instance, &Assignment { users: attempt.users, facilities: vec![] }).unwrap();
            assert!(found.value <= reduction.threshold as f64);
            assert_eq!(found.valid, missing == 0);
            starved += usize::from(missing > 0);
        }
    }
    assert!(starved > 500, "{starved}");
}

#[test]
fn the_printed_reduction_fails_on_a_late_date_and_ours_does_not() {
    let arrears = Arrears { duties: vec![vec![(2, 2)]], budgets: vec![(1, 1)] };
    assert!(meets_budgets(&arrears, &[0]));
    // As printed, L = 3 and r = 3.
    let mut legs = vec![Leg::new(&[11.0, 11.0, 11.0, 4.0], &[]), Leg::new(&[1.0], &[])];
    legs.extend(vec![Leg::new(&[3.0], &[]); 3]);
    assert_eq!(solved(&Instance { problem: Problem::Clustering, r: 3, legs }, Algorithm::Dp), 7.0);
    let mended = SpiderReduction::new(&arrears).unwrap();
    assert!(solved(&mended.instance().unwrap(), Algorithm::Dp) <= mended.threshold as f64);
}

#[test]
fn a_spider_past_the_limits_is_refused_with_its_size() {
    let arrears = Arrears { duties: vec![vec![(1, 1_000_000_000_000)]], budgets: vec![] };
    let refusal = SpiderReduction::new(&arrears).unwrap().instance().unwrap_err();
    assert!(
        matches!(refusal, Error::TooLarge(text) if text.contains("2000000000002 legs and 3000000000003 users"))
    );
}

fn random_formula(random: &mut Random) -> Formula {
    let variables = 1 + random.below(5);
    let clauses = 1 + random.below(4);
    let mut literal = || format!("{}x{}", ["", "!"][random.below(2)], random.below(variables));
    let text: Vec<String> =
        (0..clauses).map(|_| format!("({} | {} | {})", literal(), literal(), literal())).collect();
    Formula::parse(&text.join(" & ")).unwrap()
}

#[test]
fn a_plan_meets_the_budgets_exactly_when_its_assignment_is_one_in_three() {
    let mut random = Random::new(7);
    let mut satisfying = 0;
    for _ in 0..200 {
        let formula = random_formula(&mut random);
        let reduction = SatReduction::new(formula.clone());
        let n = formula.variables().len();
        for bits in 0..1 << n {
            let truth: Vec<bool> = (0..n).map(|variable| bits >> variable & 1 == 1).collect();
            let true_literals =
                |clause: &[Literal; 3]| clause.iter().filter(|l| truth[l.variable] != l.negated).count();
            let one_in_three = formula.clauses().iter().all(|clause| true_literals(clause) == 1);
            let plan = reduction.plan(&truth).unwrap();
            assert_eq!(reduction.judge(&plan).unwrap().assignment, one_in_three.then(|| truth.clone()));
            satisfying += usize::from(one_in_three);

            // Trading items between a variable's two sets keeps their number, the hardest mix to notice.
            let variable = random.below(n);
            let owned = (0..plan.len()).filter(|&item| reduction.items[item].literal.variable == variable);
            let (late, early): (Vec<usize>, Vec<usize>) = owned.partition(|&item| plan[item] > 0);
            for (&from, &to) in late.iter().flat_map(|from| early.iter().map(move |to| (from, to))) {
                let most = reduction.items[from].copies.min(reduction.items[to].copies);
                for (fewer, more) in
                    [(1, 1), (most, most), (1, 0), (0, 1)].into_iter().filter(|_| one_in_three)
                {
                    let mut mixed = plan.clone();
                    mixed[from] -= fewer;
                    mixed[to] = more;
                    assert!(!reduction.judge(&mixed).unwrap().broken.is_empty(), "{formula:?} {mixed:?}");
                }
            }
            let anything: Vec<usize> =
                reduction.items.iter().map(|item| 1.max(random.below(item.copies + 1))).collect();
            assert_eq!(reduction.judge(&anything).unwrap().assignment, None);
        }
    }
    assert!(satisfying > 100, "{satisfying}");
}

#[test]
fn each_broken_day_is_over_its_room_and_has_a_failing_clause_to_blame() {
    let mut random = Random::new(9);
    for _ in 0..100 {
        let formula = random_formula(&mut random);
        let reduction = SatReduction::new(formula.clone());
        let n = formula.variables().len();
        for bits in 0..1 << n {
            let truth: Vec<bool> = (0..n).map(|variable| bits >> variable & 1 == 1).collect();
            let true_literals = |clause: usize| {
                formula.clauses()[clause].iter().filter(|l| truth[l.variable] != l.negated).count()
            };
            let mut plan = reduction.plan(&truth).unwrap();
            let broken = reduction.judge(&plan).unwrap().broken;
            let told = reduction.days(&plan).unwrap();
            assert!(told.truth.iter().zip(&truth).all(|(&told, &value)| told == Some(value)));
            for (index, day) in told.days.iter().enumerate() {
                assert_eq!(day.over > 0, broken.contains(&index), "{formula:?} {truth:?}");
                assert_eq!(day.over > 0, !day.culprits.is_empty());
                assert!(day.over == 0 || (index >= n && !broken.is_empty()));
                for &clause in &day.culprits {
                    assert!(if index == n { true_literals(clause) > 1 } else { true_literals(clause) == 0 });
                }
            }

            let item = random.below(plan.len());
            plan[item] = plan[item].abs_diff(1);
            let mixed = reduction.days(&plan).unwrap();
            let split: Vec<usize> = (0..n).filter(|&variable| mixed.truth[variable].is_none()).collect();
            assert_eq!(split, [reduction.items[item].literal.variable]);
            assert!(mixed.days.iter().all(|day| day.culprits.is_empty()));
        }
    }
}

#[test]
fn the_late_caps_are_those_of_the_appendix() {
    let mut random = Random::new(10);
    for _ in 0..50 {
        let formula = random_formula(&mut random);
        let n = formula.variables().len() as u64;
        let m = formula.clauses().len() as u64;
        let all = (3 * m * (m + 2) + 1) * n;
        let SatReduction { budgets, base, .. } = SatReduction::new(formula);
        for day in n + 1..n + m + 2 {
            let count = if day == n + 1 {
                all + 6 * m * n + 2 * n + m * (m + 1)
            } else {
                3 * all - 2 * (n + m + 2 - day)
            };
            assert_eq!(budgets[day as usize - 1].digits, [count, base - 1, base - 1, base - 1, base - 1]);
        }
    }
}

#[test]
fn the_chain_is_counted_exactly_up_to_the_largest_formula() {
    let size = |text: &str| SatReduction::new(Formula::parse(text).unwrap()).spider_size().unwrap();
    // r = 3R + 1, with R from the appendix's closed form at n = 3, m = 1, B = 900.
    assert_eq!(size("a b c").r, 3 * (10 * 901 * (3 * 900 * 900 + 6) * 900 + 18) + 1);
    let largest: Vec<String> = (0..12).map(|i| format!("x{i} x{} x{}", (i + 1) % 12, (i + 2) % 12)).collect();
    assert!((1 << 100..u128::MAX).contains(&size(&largest.join("\n")).users));
}

#[test]
fn formulas_are_read_in_the_usual_notations_and_faults_are_placed() {
    let plain = Formula::parse("(a | b | !c) & (b | c | d)").unwrap();
    for text in
        ["(a ∨ b ∨ ¬c) ∧ (b ∨ c ∨ d)", " a, b, -c\r\n\r\nb c ~~d\n", "(a b ~c)(b c d)", "a|b|!c &\n b|c|d"]
    {
        assert_eq!(Formula::parse(text).unwrap(), plain, "{text}");
    }
    let many_variables = "a b c & d e f & g h i & j k l & m a b";
    for (text, place) in [
        ("", "Line 1, column 1:"),
        ("(a | b)", "Line 1, column 7:"),
        ("(a ∨ b ∨ c ∨ d)", "Line 1, column 12:"),
        ("a b c\na ? c", "Line 2, column 3:"),
        ("a b c d", "Line 1, column 7:"),
        ("a b c &", "Line 1, column 8:"),
        (many_variables, "Line 1, column 33: at most 12 variables"),
        (&"a b c\n".repeat(13), "Line 13, column 1: at most 12 clauses"),
    ] {
        let message = Formula::parse(text).unwrap_err().to_string();
        assert!(message.starts_with(place), "{text}: {message}");
    }
}
