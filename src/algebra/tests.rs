//! Each fast method against its definition.

use super::{
    Algebra, Subset, Table,
    closure::Count,
    ideals::Kind,
    isomorphism::Classes,
    mv,
    reading::Reading,
    repair::{self, Repair},
};
use crate::enumerate::{
    Family,
    tests::{all, plain, shuffled},
};

fn subsets(n: usize) -> Vec<Subset> {
    let mut sets: Vec<Subset> = (1..1usize << n).map(|bits| (0..n).filter(|x| bits >> x & 1 == 1).collect()).collect();
    sets.sort_by_key(|set| (set.len(), set.to_vec()));
    sets
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    let longer = |shorter: Vec<usize>| (0..n).map(move |at| [&shorter[..at], &[n - 1], &shorter[at..]].concat());
    if n == 0 { vec![Vec::new()] } else { permutations(n - 1).into_iter().flat_map(longer).collect() }
}

/// The BCI-algebras up to order 6, renumbered at random.
fn small() -> Vec<Algebra> {
    let mut random = fastrand::Rng::with_seed(1);
    all(Family::Bci, 1..=6).iter().map(|algebra| shuffled(algebra, &mut random)).collect()
}

fn flat(n: usize) -> Algebra {
    Algebra::new(Table::from_fn(n, |x, y| if x == y { 0 } else { x })).unwrap()
}

#[test]
fn subalgebras_and_ideals_are_those_of_the_definition() {
    for a in small() {
        let closed = |set: &Subset| set.iter().all(|x| set.iter().all(|y| set.contains(a.op(x, y))));
        let ideal = |set: &Subset| {
            set.contains(0)
                && a.table().pairs().all(|(x, y)| !set.contains(a.op(x, y)) || !set.contains(y) || set.contains(x))
        };
        for (sets, test) in [(a.subalgebras(), &closed as &dyn Fn(&Subset) -> bool), (a.ideals(), &ideal)] {
            let expected: Vec<_> = subsets(a.order()).into_iter().filter(test).collect();
            let count = Count::Exact(expected.len() as u64);
            assert_eq!(sets.listed(500), (expected.clone(), count));
            assert_eq!(sets.listed(3), (expected.into_iter().take(3).collect(), count));
        }
        assert!(subsets(a.order()).iter().all(|set| a.is_ideal(set) == ideal(set)));
    }
}

#[test]
fn kinds_and_quotients_are_those_of_the_definition() {
    for a in small() {
        let (n, op, ideals) = (a.order(), |x, y| a.op(x, y), a.ideals().listed(500).0);
        let meet = |x, y| a.elements().find(|&m| a.elements().all(|z| a.le(z, m) == (a.le(z, x) && a.le(z, y))));
        for ideal in &ideals {
            let has = |x| ideal.contains(x);
            let always = |test: &dyn Fn(usize, usize, usize) -> bool| {
                a.table().pairs().all(|(x, y)| (0..n).all(|z| test(x, y, z)))
            };
            let holds = |kind: &Kind| match kind {
                Kind::Maximal => ideals.iter().filter(|other| ideal.iter().all(|x| other.contains(x))).count() == 2,
                Kind::Commutative => always(&|x, y, z| !has(op(op(x, y), z)) || !has(z) || has(op(x, op(y, op(y, x))))),
                Kind::Implicative => always(&|x, y, z| !has(op(op(x, op(y, x)), z)) || !has(z) || has(x)),
                Kind::PositiveImplicative => {
                    always(&|x, y, z| !has(op(op(x, y), z)) || !has(op(y, z)) || has(op(x, z)))
                }
                Kind::Prime => {
                    ideal.len() < n && always(&|x, y, _| meet(x, y).is_some_and(|m| !has(m) || has(x) || has(y)))
                }
            };
            assert_eq!(
                a.kinds(ideal, a.meets().as_ref()),
                Kind::ALL.into_iter().filter(holds).collect::<Vec<_>>(),
                "{a:?} {ideal:?}"
            );
            let quotient = a.quotient(ideal);
            assert!(Algebra::new(quotient.table().clone()).is_some());
            assert_eq!(quotient.order(), (0..n).filter(|&x| !(0..x).any(|y| has(op(x, y)) && has(op(y, x)))).count());
        }
    }
}

#[test]
fn isomorphisms_and_canonical_words_survive_renumbering() {
    let (originals, copies) = (all(Family::Bci, 1..=6), small());
    let mut classes = Classes::default();
    for (i, (a, b)) in originals.iter().zip(&copies).enumerate() {
        let map = a.isomorphism(b).unwrap();
        assert_eq!(b.on(&map), *a);
        assert_eq!(Algebra::from_word(&b.canonical_word()), *a);
        assert_eq!((classes.of(a), classes.of(b)), (i, i));
        let automorphisms = permutations(a.order()).into_iter().filter(|p| b.on(p) == *b).count();
        assert_eq!(b.automorphisms(), Some(automorphisms.into()));
    }
}

#[test]
fn large_symmetric_algebras_are_answered() {
    let factorial: num_bigint::BigUint = (1..=39u32).product();
    assert_eq!(flat(40).automorphisms(), Some(factorial));
    let (listed, count) = flat(40).subalgebras().listed(500);
    assert!(listed.len() == 500 && matches!(count, Count::MoreThan(500..)));
    let boolean = shuffled(&mv::product_of_chains(&[2; 8]), &mut fastrand::Rng::with_seed(2));
    assert_eq!((boolean.automorphisms(), boolean.chain_sizes()), (Some(40_320u32.into()), Some(vec![2; 8])));
}

#[test]
fn products_of_chains_have_the_known_numbers_of_subalgebras_and_ideals() {
    let known: [(&[usize], _, _); 7] = [
        (&[2, 2], 6, 4),
        (&[2; 3], 29, 8),
        (&[2; 4], 270, 16),
        (&[4, 4], 128, 4),
        (&[2, 2, 2, 3], 1311, 16),
        (&[32], 114, 2),
        (&[2; 5], 9401, 32),
    ];
    for (sizes, subalgebras, ideals) in known {
        let a = mv::product_of_chains(sizes);
        assert_eq!(
            (a.subalgebras().listed(500).1, a.ideals().listed(500).1),
            (Count::Exact(subalgebras), Count::Exact(ideals))
        );
    }
}

#[test]
fn the_passages_between_bck_mv_and_wajsberg_go_both_ways() {
    let mut random = fastrand::Rng::with_seed(3);
    for a in all(Family::Mv, 1..=16).iter().map(|algebra| shuffled(algebra, &mut random)) {
        assert!(Algebra::new(a.table().clone()).is_some());
        let operations = a.mv_operations().unwrap();
        assert_eq!(mv::from_wajsberg(&operations.wajsberg).unwrap().algebra, a);
        assert_eq!(Reading::Sum.algebra(&operations.sum).unwrap().algebra, a);
        assert!(a.table().pairs().all(|(x, y)| operations.product.op(x, operations.negation[y]) == a.op(x, y)));
    }
    for a in small() {
        assert_eq!(mv::from_wajsberg(&a.table().transposed()).is_ok(), a.is_mv(), "{a:?}");
    }
}

#[test]
fn iseki_extensions_are_algebras_with_the_predicted_counts() {
    for a in small().iter().filter(|a| a.is_bck()) {
        let extension = Algebra::new(a.iseki().unwrap().table().clone()).unwrap();
        assert_eq!(extension.iseki_base().as_ref(), Some(a));
        assert_eq!(extension.subalgebras().count_up_to(999), 2 * a.subalgebras().count_up_to(999));
        assert_eq!(extension.ideals().count_up_to(999), a.ideals().count_up_to(999) + 1);
    }
}

#[test]
fn the_group_of_minimal_elements_is_recognised() {
    let groups = all(Family::Bci, 8..=8).into_iter().filter(|a| a.minimal_elements().len() == 8);
    let mut invariants: Vec<_> = groups.map(|a| a.group_invariants()).collect();
    invariants.sort();
    assert_eq!(invariants, [vec![2, 2, 2], vec![2, 4], vec![8]]);
}

/// Whether the table is valid with some constant and, for a sum, some negation.
fn is_valid(table: &Table, reading: Reading) -> bool {
    let n = table.order();
    let table = if reading == Reading::Implication { table.transposed() } else { table.clone() };
    (0..n).any(|zero| {
        let t = table.on(&[zero].into_iter().chain((0..n).filter(|&x| x != zero)).collect::<Vec<_>>());
        if reading != Reading::Sum {
            return plain::may_be_bci(&t.rows().map(|row| row.iter().map(|&x| x.into()).collect()).collect());
        }
        let monoid = t.pairs().all(|(x, y)| t.op(x, 0) == x && t.op(x, y) == t.op(y, x)) && t.is_associative();
        let join = |not: &[usize], x: usize, y: usize| t.op(not[t.op(not[x], y)], y);
        let negates = |not: &Vec<usize>| {
            t.pairs().all(|(x, y)| not[not[x]] == x && t.op(x, not[0]) == not[0] && join(not, x, y) == join(not, y, x))
        };
        monoid && permutations(n).iter().any(negates)
    })
}

#[test]
fn repairs_are_all_the_changes_of_one_cell_that_work() {
    let mut random = fastrand::Rng::with_seed(4);
    let differences = all(Family::Bci, 2..=5).into_iter().map(|a| a.table().clone());
    let mut tables: Vec<_> =
        differences.flat_map(|t| [(t.transposed(), Reading::Implication), (t, Reading::Difference)]).collect();
    let sums = all(Family::Mv, 2..=6).into_iter().map(|a| (a.mv_operations().unwrap().sum, Reading::Sum));
    tables.extend(sums.flat_map(|sum| vec![sum; 25]));
    let mut repaired = 0;
    for (table, reading) in tables {
        let n = table.order();
        let mut table = table.on(&random.choice(permutations(n)).unwrap());
        (0..random.usize(1..=2)).for_each(|_| table.set(random.usize(..n), random.usize(..n), random.usize(..n)));
        assert_eq!(reading.algebra(&table).is_some(), is_valid(&table, reading), "{table:?}");
        if !is_valid(&table, reading) {
            let changes =
                table.pairs().flat_map(|(row, column)| (0..n).map(move |value| Repair { row, column, value }));
            let expected: Vec<_> = changes.filter(|repair| is_valid(&repair.applied_to(&table), reading)).collect();
            assert_eq!(repair::repairs(&table, reading), expected, "{reading:?} {table:?}");
            assert!(!reading.violations(&table, false).is_empty());
            repaired += expected.len();
        }
    }
    assert!(repaired > 200);
}
