"""What was listed for each family, before each had a profile of its own."""

CONSTANTS = {
    "bevel": ("bevel_all_day_factor", "bevel_peak_limit", "bevel_starts_limit"),
    "cycloidal": ("cycloidal_full_power_pct", "cycloidal_min_ambient_c", "cycloidal_max_ambient_c"),
    "worm": ("worm_rated_rpm", "worm_six_pole_rated_rpm"),
    "planetary": ("planetary_cooling_above_c", "planetary_thick_oil_from_c"),
}
UTILISATIONS = {"bevel": (40, 20), "planetary": (30, 10)}
RATING_TABLES = {
    "bevel": ("bevel_rating", "bevel_thermal"),
    "cycloidal": ("cycloidal_rating", "cycloidal_size"),
    "worm": ("worm_size", "worm_rating", "worm_gearmotor"),
    "planetary": ("planetary_size", "planetary_ratio", "planetary_thermal"),
}
MINOR_FIGURES = ("motor_min_kw", "motor_max_kw")
