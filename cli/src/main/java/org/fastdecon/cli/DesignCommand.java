package org.fastdecon.cli;

import picocli.CommandLine.Command;

@Command(name = "design", hidden = true)
final class DesignCommand {}
