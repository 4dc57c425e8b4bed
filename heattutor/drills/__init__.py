"""Problems without end: how one is written, checked and shown. Their kinds are the lectures' to write."""
