# The `with` names nothing in the imported file.
# expect error: declares no such
# repair the statement: step => h
method import-with-unknown-name
import "../methods/gd-one-theorem.pep" with step = 1/2
theorem t: h == 1/2 by {}
