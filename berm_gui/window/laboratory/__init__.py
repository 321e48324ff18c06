"""Importing what a laboratory measured."""
