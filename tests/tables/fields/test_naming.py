from docs_build.tables.fields.naming import Numbering


def test_numbers_pass_over_those_that_are_taken():
    ids = Numbering(["A", "a-3"])
    assert [ids.unused(each) for each in "aaba"] == ["a-2", "a-4", "b", "a-5"]


def test_the_work_of_numbering_one_name_grows_in_step_with_its_uses():
    tried = []
    ids = Numbering([], key=lambda name: tried.append(name) or name)
    assert [ids.unused("a") for _ in range(1000)][-1] == "a-1000"
    assert len(tried) <= 3000
