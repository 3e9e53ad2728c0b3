from czcheck import Checker


def test_every_example_of_every_rule(resources, checker):
    failures = []
    for rule in (*resources.rules.rules, *resources.rules.weighed, *resources.rules.triggers):
        own = checker if rule.enabled else Checker(enable=[rule.id])
        for wrong, mended in rule.wrong:
            found = [f for f in own.check(wrong) if f.rule == rule.id]
            results = [wrong[: f.start] + text + wrong[f.end :] for f in found for text in f.replacements[:3]]
            if not found or (mended and mended not in results):
                failures.append((rule.id, wrong, results, [f.rule for f in own.check(wrong)]))
        for right in (*rule.right, *(mended for _, mended in rule.wrong)):
            if found := [f.rule for f in own.check(right) if f.severity != "hint" or f.rule == rule.id]:
                failures.append((rule.id, right, found))
    assert not failures, "\n".join(map(str, failures))


def test_every_example_of_every_disambiguation_rule(resources):
    failures = []
    for rule in resources.rules.reductions:
        for text, expected in rule.examples:
            (sentence,) = resources.splitter.sentences(text)
            trace = []
            words = resources.disambiguator.run(resources.vocabulary.words(sentence, text), trace)
            for form, test in expected:
                word = next(word for word in words if word.form == form)
                if word.passing(test) != list(word.readings):
                    failures.append((rule.id, text, word.readings))
            if rule.id not in {removal.rule for removal in trace}:
                failures.append((rule.id, text, "took no part"))
    assert not failures, "\n".join(map(str, failures))
