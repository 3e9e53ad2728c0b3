from czcheck.cli import main

main(prog_name="czcheck")
