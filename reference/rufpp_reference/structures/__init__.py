"""The data structures that make the procedures fast. They decide nothing themselves."""
