# No run meets both hypotheses.
method conflict
point x
assume norm(x)^2 <= 1
assume norm(x)^2 >= 2
measure size: norm(x)^2 given norm(x)^2 <= 3
