"""What every room uses: errors, limits, exact numbers, files, `Instance` and `Schedule`."""
