call tvim#indent#Use({'ignored': '"\%(\\.\|[^"\\]\)*"\|//.*', 'unfinished': ':$'})
