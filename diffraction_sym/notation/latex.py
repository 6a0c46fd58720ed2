"""LaTeX."""


def latex_document(body: str) -> str:
    """A document around `body` that needs only the packages amsmath and geometry."""
    return (
        "\\documentclass[10pt,a4paper]{article}\n"
        "\\usepackage[margin=2cm]{geometry}\n"
        "\\usepackage{amsmath}\n"
        "\\setlength{\\parindent}{0pt}\n"
        "\\begin{document}\n"
        f"{body.rstrip()}\n"
        "\\end{document}\n"
    )
