# The importer's range replaces that of the imported file.
# expect rejected t: cannot show h > 0
# repair the statement: h = 1 => h = 1 where h >= 1
method import-with-wider-range
param h = 1
import "../methods/gd-one-theorem.pep"
theorem t: h > 0 by {}
