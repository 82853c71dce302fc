"""`ola2 review`: a local page on which a curator decides the doubtful pairs."""
