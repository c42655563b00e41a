from percell.cli import main

main()
