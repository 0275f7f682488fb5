from epura.secret import read_or_create_secret


def test_a_secret_is_made_once_even_after_a_start_that_was_cut_short(tmp_path):
    path = tmp_path / "secret"
    path.touch()
    made = read_or_create_secret(path)
    assert (len(made) >= 50, read_or_create_secret(path)) == (True, made)
