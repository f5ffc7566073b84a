from docs_build.site.html.ranking import search_boosts


def boosts_of(catalog_of, names):
    fields = "".join(f"- {{id: {id_}, name: {name}}}\n" for id_, name in names.items())
    boosts = search_boosts(catalog_of({"fields/all.yml": fields}))
    return [boosts[f"fields/{id_}.md"] for id_ in names]


def test_a_longer_id_or_name_stays_just_behind(catalog_of):
    names = {"A.1": "Height", "A.10": "Width", "B": "Name", "C": "Name Type"}
    assert boosts_of(catalog_of, names) == [4, 3.9216, 4, 3.9216]


def test_a_longer_word_stays_far_behind(catalog_of):
    assert boosts_of(catalog_of, {"A.1": "Part", "A.2": "Participant"}) == [4, 1.9802]


def test_ids_have_the_last_word(catalog_of):
    first, second = boosts_of(catalog_of, {"A.1": "Name Type", "A.10": "Name"})
    assert first > second
