from tests.support.process import run


async def test_posting_from_a_script(slack, discord_server, tmp_path):
    settings = slack.environment | discord_server.environment
    assert (await run(tmp_path, "post", "--slack", "C9", "--discord", "41", "茅ヶ崎市", "強風", **settings)).code == 0
    assert "陸上 12 m/s" in slack.posted("C9")[0]
    assert "陸上 12 m/s" in discord_server.posts[0]["embeds"][1]["description"]
    slack.faults["C9"] = ["not_in_channel"]
    refused = await run(tmp_path, "post", "--slack", "C9", "茅ヶ崎市", **settings)
    assert (refused.code, "not_in_channel" in refused.err) == (1, True)
