//! Past each limit a file is refused by that limit's name; at the limit it is read.

use std::fs;

use tapbill_core::{Account, MAX_CHARGES, MAX_DEPTH, MAX_DOUBTS, MAX_INPUTS};
use tapbill_read::{Report, limits};

use crate::support::{ENGLISH, in_repository, passed, problems};

const HEAD: &str =
    "format = 1\nutility = 'U'\nservice = 'S'\nsource = 'R'\nfrom = 2025-07-01\nperiod = 'month'\n";
const USAGE: &str = "inputs.usage.kind = 'volume'\n";
const CHARGE: &str = "classes.home.charges.base.amount = 1\n";

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn toml(body: &str) -> Report {
    tapbill_read::check_text("x.toml", &format!("{HEAD}{body}"))
}

fn amount(formula: &str) -> String {
    format!("classes.home.charges.base.amount = \"{formula}\"\n")
}

fn owrs(text: &str) -> Report {
    tapbill_read::check_text("x.owrs", &format!("rate_structure:\n  A:\n{text}"))
}

#[track_caller]
fn assert_refused(report: &Report, limit: usize) {
    let names_it = |problem: &String| {
        problem.contains("limit")
            && problem.split(|c: char| !c.is_ascii_digit()).any(|it| it == limit.to_string())
    };
    assert!(
        report.tariff.is_none() && problems(report).iter().any(names_it),
        "{:.300}",
        problems(report).concat()
    );
}

/// `read` makes a file with so many of something.
#[track_caller]
fn assert_limit(limit: usize, read: impl Fn(usize) -> Report) {
    passed(&read(limit));
    assert_refused(&read(limit + 1), limit);
}

#[test]
fn file_size() {
    assert_limit(limits::FILE_BYTES, |bytes| {
        toml(&(CHARGE.to_owned() + &"#".repeat(bytes - HEAD.len() - CHARGE.len())))
    });
    assert_refused(&owrs(&"#".repeat(limits::FILE_BYTES)), limits::FILE_BYTES);
}

#[test]
fn length_of_a_text_or_a_name() {
    assert_limit(limits::TEXT_LENGTH, |length| toml(&format!("{CHARGE}notes.a = '{}'", "é".repeat(length))));
    assert_limit(limits::TEXT_LENGTH, |length| toml(&format!("{CHARGE}notes.{} = 'a'", "a".repeat(length))));
    assert_limit(limits::TEXT_LENGTH, |length| owrs(&format!("    bill: 1\n    a: {}", "é".repeat(length))));
    assert_limit(limits::NAME_LENGTH, |length| owrs(&format!("    bill: {}", "a".repeat(length))));
    assert_limit(limits::NAME_LENGTH, |length| {
        toml(&format!("{CHARGE}currency_symbol = '{}'", "a".repeat(length)))
    });
}

#[test]
fn magnitude() {
    let digits = limits::WHOLE_DIGITS as usize;
    assert_limit(digits, |digits| toml(&amount(&"9".repeat(digits))));
    assert_limit(digits, |digits| owrs(&format!("    bill: {}", "9".repeat(digits))));
    assert_limit(digits, |digits| owrs(&format!("    bill: 1e{}", digits - 1)));
}

#[test]
fn depth_of_a_formula() {
    assert_limit(limits::FORMULA_DEPTH, |depth| toml(&amount(&format!("1{}", "+1".repeat(depth)))));
    assert_limit(limits::FORMULA_DEPTH, |depth| owrs(&format!("    bill: 1{}", "/1".repeat(depth))));
    assert_refused(&toml(&amount(&"(".repeat(3000))), limits::FORMULA_DEPTH);
    assert_refused(&toml(&amount(&"-".repeat(3000))), limits::FORMULA_DEPTH);
}

/// These run on a test thread's stack, which is smaller than the command's.
#[test]
fn depth_of_figures_built_on_figures() {
    let chain = |length: usize, wrap: fn(String) -> String| {
        let figures = each(length, |at| format!("figures.f{at} = {}\n", wrap(format!("'f{}'", at + 1))));
        toml(&format!(
            "inputs.n = {{ kind = 'count', default = 1 }}\n{figures}figures.f{length} = 1\n{}",
            amount("f0")
        ))
    };
    let in_tables = |name| format!("{}{name}{}", "{ by = 'n', rows.1 = ".repeat(14), " }".repeat(14));
    for report in [chain(MAX_DEPTH - 2, |name| name), chain(MAX_DEPTH / 30, in_tables)] {
        let tariff = passed(&report);
        let bill = Account::new(tariff, &tariff.classes[0]).bill(&ENGLISH).unwrap();
        assert_eq!(bill.total.unwrap().to_string(), "1.00");
    }
    assert_refused(&chain(1000, |name| name), MAX_DEPTH);
    assert_refused(&chain(1000, in_tables), MAX_DEPTH);
    let fields = each(40, |at| format!("    f{at}: f{}{}\n", at + 1, "/1".repeat(60)));
    assert_refused(&owrs(&format!("    bill: f0\n{fields}    f40: 1")), MAX_DEPTH);
}

#[test]
fn nesting() {
    let lists = |depth: usize| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    assert_limit(limits::NESTING, |depth| owrs(&format!("    bill: {}", lists(depth - 3))));
    for depth in [40, 100_000] {
        assert_refused(&owrs(&format!("    bill: {}", lists(depth))), limits::NESTING);
        assert_refused(&owrs(&format!("    {}", "- ".repeat(depth))), limits::NESTING);
        assert_refused(&toml(&format!("a = {}", lists(depth))), limits::NESTING);
        assert_refused(&toml(&format!("{}a = 1", "a.".repeat(depth))), limits::NESTING);
    }
    let dotted_tables =
        format!("a = {}1{}", format!("{{ {}a = ", "a.".repeat(70)).repeat(70), " }".repeat(70));
    assert_refused(&toml(&dotted_tables), limits::NESTING);
    let through_aliases = each(100, |at| format!("    a{}: &a{0} [*a{at}]\n", at + 1));
    assert_refused(&owrs(&format!("    a0: &a0 1\n{through_aliases}")), limits::NESTING);
}

#[test]
fn yaml_aliases() {
    let laughs = |levels| {
        let lists =
            each(levels, |at| format!("    a{}: &a{0} [{}]\n", at + 1, format!("*a{at}, ").repeat(9)));
        owrs(&format!("    bill: &a0 1\n{lists}"))
    };
    passed(&laughs(4));
    assert_refused(&laughs(20), limits::YAML_ALIASES);
    let long = format!("    a: &a {}\n    b: [{}]", "x".repeat(4000), "*a, ".repeat(1000));
    assert_refused(&owrs(&long), limits::YAML_ALIASES);
}

#[test]
fn chains() {
    assert_limit(limits::CHAIN, |files| {
        let folder = tempfile::tempdir().unwrap();
        let path = |at: usize| folder.path().join(format!("t{at}.toml"));
        fs::write(path(1), format!("{HEAD}{CHARGE}")).unwrap();
        (2..=files).for_each(|at| fs::write(path(at), format!("{HEAD}extends = 't{}'", at - 1)).unwrap());
        crate::support::check(&path(files))
    });
    assert_limit(limits::CHAIN, |links| {
        let classes = each(links, |at| format!("classes.c{}.like = 'c{at}'\n", at + 1));
        toml(&(CHARGE.replace("home", "c0") + &classes))
    });
    assert_limit(limits::CHAIN, |fields| {
        let names = each(fields - 2, |at| format!("    f{at}: f{}\n", at + 1));
        owrs(&format!("    bill: f0\n{names}    f{}: 1", fields - 2))
    });
}

#[test]
fn tables_and_blocks() {
    let table = "inputs.n.kind = 'count'\n[classes.home.charges.base.amount]\nby = 'n'\n";
    assert_limit(limits::TABLE_ROWS, |rows| {
        toml(&(table.to_owned() + &each(rows, |at| format!("rows.{at} = 1\n"))))
    });
    assert_limit(limits::TABLE_ROWS, |rows| {
        owrs(&format!("    bill: {{depends_on: n, values: {{{}}}}}", each(rows, |at| format!("{at}: 1, "))))
    });
    assert_limit(limits::TABLE_KEYS, |keys| {
        let (names, key) = (each(keys, |at| format!("n{at}, ")), vec!["a"; keys].join("|"));
        owrs(&format!("    bill: {{depends_on: [{names}], values: {{{key}: 1}}}}"))
    });
    assert_limit(limits::BLOCKS, |blocks| {
        let blocks = "{ next = 1, price = 1 }, ".repeat(blocks - 1);
        toml(&format!(
            "{USAGE}classes.home.charges.a = {{ per = 'usage', blocks = [{blocks}{{ price = 1 }}] }}"
        ))
    });
    assert_limit(limits::BLOCKS, |tiers| {
        let list = each(tiers, |at| format!("{at}, "));
        owrs(&format!("    bill: Tiered\n    tier_starts: [{list}]\n    tier_prices: [{list}]"))
    });
}

#[test]
fn counts() {
    let charges = |count, value: fn(usize) -> String| {
        each(count, |at| format!("classes.home.charges.c{at}.amount = {}\n", value(at)))
    };
    assert_limit(limits::CLASSES, |classes| {
        toml(&each(classes, |at| CHARGE.replace("home", &format!("c{at}"))))
    });
    assert_limit(limits::CLASSES, |classes| {
        owrs(&("    bill: 1\n".to_owned() + &each(classes - 1, |at| format!("  c{at}: {{bill: 1}}\n"))))
    });
    assert_limit(limits::ENTRIES, |notes| {
        toml(&(CHARGE.to_owned() + &each(notes, |at| format!("notes.n{at} = 'a'\n"))))
    });
    assert_limit(limits::LANGUAGES, |count| {
        toml(&(CHARGE.to_owned() + &each(count, |at| format!("translations.l{at} = {{}}\n"))))
    });
    assert_limit(MAX_CHARGES, |count| toml(&charges(count, |_| "1".to_owned())));
    assert_limit(MAX_DOUBTS, |count| {
        toml(&charges(count, |_| "{ value = 1, or = 2, why = 'a' }".to_owned()))
    });
    assert_limit(MAX_INPUTS, |count| {
        toml(
            &(each(count, |at| format!("inputs.n{at}.kind = 'money'\n"))
                + &charges(count, |at| format!("'n{at}'"))),
        )
    });
    assert_limit(limits::REMOVALS, |count| {
        let notes = each(count, |at| format!("classes.home.notes.n{at} = 'a'\n"));
        let paths = each(count, |at| format!("'notes.n{at}', "));
        toml(&format!("{CHARGE}{notes}classes.shop = {{ like = 'home', remove = [{paths}] }}"))
    });
}

#[test]
fn small_files_that_would_take_long() {
    let copies = each(400, |at| format!("classes.c{at}.like = 'home'\n"));
    let figures = each(1000, |at| format!("figures.f{at} = {{ value = 1 }}\n"));
    let long_notes = each(20, |at| format!("notes.n{at} = '{}'\n", "a".repeat(4000)));
    let powers = amount(&format!("$1 * max({}1)", "power(1.01, 1200), ".repeat(100)));
    for body in [figures + CHARGE, long_notes + CHARGE, powers.clone()] {
        assert_refused(&toml(&(body + &copies)), limits::VALUES);
    }
    assert_refused(&toml(&(powers + &"[[examples]]\ntotal = 1\n".repeat(200))), limits::EXAMPLE_VALUES);
    let sparse = each(1000, |at| format!("a{at}|b{at}: 1, "));
    assert_refused(&owrs(&format!("    bill: {{depends_on: [a, b], values: {{{sparse}}}}}")), limits::VALUES);
    let doubling = each(40, |at| format!("    f{at}: f{0}+f{0}\n", at + 1));
    assert_refused(&owrs(&format!("    bill: f0\n{doubling}    f40: 1")), MAX_CHARGES);
}

#[test]
fn the_working_of_a_bill_stays_in_bounds_and_its_total_exact() {
    let figures =
        each(400, |at| format!("figures.f{at} = {{ label = '{at}{}', value = '1 + 1' }}\n", "a".repeat(500)));
    let blocks = "{ next = 1, price = 'rate' }, ".repeat(99);
    let report = toml(&format!(
        "{USAGE}{figures}figures.rate = 'max({}1)'\nclasses.home.charges.a = {{ per = 'usage', blocks = [{blocks}{{ price = 2 }}] }}",
        each(400, |at| format!("f{at}, "))
    ));
    let bill = crate::support::account_of(passed(&report), "home usage=100").bill(&ENGLISH).unwrap();
    assert_eq!(bill.total.unwrap().to_string(), "200.00");
    // In full, 99 lines would each repeat 200 kB.
    assert!(bill.lines.iter().flat_map(|line| &line.steps).map(String::len).sum::<usize>() < 5_000_000);
}

#[test]
fn endless_errors_are_cut_short() {
    let report =
        toml(&each(100, |at| format!("classes.home.charges.c{at}.amount = 'max({}1)'\n", "x, ".repeat(900))));
    assert_eq!(report.diagnostics.len(), limits::DIAGNOSTICS + 1);
    assert_eq!(problems(&report).last().unwrap(), "only the first 200 problems are shown");
}

#[test]
fn the_manual_states_them() {
    let page = fs::read_to_string(in_repository("docs/limits.md")).unwrap().replace(',', "");
    for (name, limit) in [
        ("bytes in a file", limits::FILE_BYTES),
        ("in a text", limits::TEXT_LENGTH),
        ("in a unit", limits::NAME_LENGTH),
        ("digits", limits::WHOLE_DIGITS as usize),
        ("sections inside", limits::NESTING),
        ("aliases", limits::YAML_ALIASES),
        ("in a formula", limits::FORMULA_DEPTH),
        ("through the figures", MAX_DEPTH),
        ("chain", limits::CHAIN),
        ("rows", limits::TABLE_ROWS),
        ("table depends", limits::TABLE_KEYS),
        ("blocks", limits::BLOCKS),
        ("classes", limits::CLASSES),
        ("entries", limits::ENTRIES),
        ("`remove`", limits::REMOVALS),
        ("inputs in a class", MAX_INPUTS),
        ("charges and fees", MAX_CHARGES),
        ("languages", limits::LANGUAGES),
        ("doubtful", MAX_DOUBTS),
        ("values in a tariff", limits::VALUES),
        ("its examples", limits::EXAMPLE_VALUES),
        ("problems", limits::DIAGNOSTICS),
    ] {
        assert!(
            page.lines().any(|row| row.contains(name) && row.ends_with(&format!("| {limit} |"))),
            "{name}"
        );
    }
}
