package org.lowess4j.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that fits the curves that the model flags define. */
abstract class ModelCommand extends TableCommand {
    @Option(names = InputOptions.WEIGHTS, paramLabel = "COL", description = "A column of prior weights.")
    private @Nullable String weights;

    @Mixin
    final ModelOptions model = new ModelOptions();

    /** Refuses bad flags, given how many models they define. */
    abstract void check(int candidates);

    /** Columns to read beyond x, y, weights and groups. */
    List<Request> moreColumns() {
        return List.of();
    }

    static void requireOneModel(int candidates) {
        UsageException.unless(
                candidates == 1,
                "each model flag takes one value, written with a decimal point; use tune to compare several");
    }

    @Override
    final void checkFlags() {
        check(model.check(input.dimensions()));
        targets().period = model.shape.period;
    }

    @Override
    List<Request> requests() {
        List<Request> requests = input.requests(usualDigits(), Request.Type.NUMBER);
        if (weights != null) {
            requests.add(new Request(InputOptions.WEIGHTS, weights, Request.Type.WEIGHT));
        }
        model.where.request().ifPresent(requests::add);
        requests.addAll(moreColumns());
        return requests;
    }

    final Request.Digits usualDigits() {
        return model.hasBareWidth() ? Request.Digits.MEASURED : Request.Digits.GUESS;
    }

    @Override
    Table prepare(Table read, ReadOptions options) {
        return model.where.applyTo(super.prepare(read, options));
    }

    @Override
    final int fitsForACurve() {
        return model.fitsForACurve();
    }

    @Override
    final boolean hasTolerance() {
        return model.hasTolerance();
    }

    @Override
    List<String> notes(Table data) {
        return Stream.concat(model.where.nearMisses(data).stream(), model.notes().stream())
                .toList();
    }
}
