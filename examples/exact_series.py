"""An exact series, cross-checked, as a SymPy expression and as LaTeX for a paper."""

import sympy

import diffraction_sym as ds

series = ds.cross_check("hard", 40)  # Every method must give the same coefficients.
print("These methods agree:", ", ".join(x.method for x in series.agreement))
print("The coefficient of (ka)^10 is", series[10])

ka = sympy.Symbol("ka")
print("The series starts with", ds.series("hard", 6).to_sympy(ka))

ds.save(ds.series("hard", 12, normalized=True), "hard_disk.tex", standalone=True)
ds.plot_coefficients(series, path="exact_series.png")
