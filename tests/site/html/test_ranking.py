from docs_build.site.html.ranking import search_boosts


def boosts_of(catalog_of, names):
    fields = "".join(f"- {{id: {id_}, name: {name}}}\n" for id_, name in names.items())
    boosts = search_boosts(catalog_of({"fields/all.yml": fields}))
    return [boosts[f"fields/{id_}.md"] for id_ in names]


def test_a_longer_id_or_name_stays_behind(catalog_of):
    names = {"A.1": "Height", "A.10": "Width", "B": "Name", "C": "Name Type"}
    short_id, long_id, short_name, long_name = boosts_of(catalog_of, names)
    assert short_id > long_id
    assert short_name > long_name


def test_a_longer_word_stays_further_behind_than_a_further_word(catalog_of):
    names = {"A": "Part", "B": "Part Type", "C": "Participant"}
    part, part_type, participant = boosts_of(catalog_of, names)
    assert part > part_type > participant


def test_ids_have_the_last_word(catalog_of):
    first, second = boosts_of(catalog_of, {"A.1": "Name Type", "A.10": "Name"})
    assert first > second
