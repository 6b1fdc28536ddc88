call tvim#indent#Use({'ignored': '"\%(\\.\|[^"\\]\)*"\|''[^'']*''\|#.*'})
