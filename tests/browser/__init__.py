"""Tests in Chromium. They are a package so that the browser closes as soon as they are done."""
