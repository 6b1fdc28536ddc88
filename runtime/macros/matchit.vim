" Older vimrcs ask for matchit by this name.
packadd matchit
