module example.com/burdetjohnson

go 1.26
