"""What wraps the whole site: guards on each request, error pages, and Django admin's front."""
