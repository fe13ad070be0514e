"""Every command explains itself."""

import re


def test_every_command_has_a_usage_and_an_example_of_its_own_options(pocketpath):
    listing = pocketpath("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    commands = [line.split()[0] for line in listing.splitlines()]
    assert {"report", "compare"} <= set(commands)
    for command in commands:
        options, example = pocketpath(command, "--help").stdout.split("\nExample:\n")
        assert example.startswith(f"  pocketpath {command} ")
        assert re.match(r"[A-Z].*[^.]\n\nUsage: ", options), command
        assert not re.search(r" $", options, re.MULTILINE), command
        for option in re.findall(r"--[a-z-]+", options.split("Options:")[0] + example):
            assert re.search(rf"^ +{option}\s", options, re.MULTILINE), f"{command} {option}"


def test_version(pocketpath):
    assert re.fullmatch(r"pocketpath \d+\.\d+\.\d+\n", pocketpath("--version").stdout)
