package org.fastdecon.cli;

import picocli.CommandLine.Command;

@Command(name = "completion", hidden = true)
final class CompletionCommand {}
