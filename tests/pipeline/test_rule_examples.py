def test_every_example_of_every_rule(resources, checker):
    failures = []
    for rule in (*resources.rules.rules, *resources.rules.triggers):
        for wrong, mended in rule.wrong:
            found = [f for f in checker.check(wrong) if f.rule == rule.id]
            results = [wrong[: f.start] + text + wrong[f.end :] for f in found for text in f.replacements[:3]]
            if not found or (mended and mended not in results):
                failures.append((rule.id, wrong, results))
        for right in (*rule.right, *(mended for _, mended in rule.wrong)):
            if found := [f.rule for f in checker.check(right) if f.severity != "hint"]:
                failures.append((rule.id, right, found))
    assert not failures


def test_far_fetched_suggestion_gives_way_to_a_hint(checker):
    assert [(f.rule, f.replacements) for f in checker.check("Je to hruškojabloňovec.")] == [
        ("unknown-word", ())
    ]
    assert checker.check("Přijdu, ikdyž prší.")[0].replacements[0] == "i když"
