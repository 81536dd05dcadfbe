package org.ringsweep.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.ShifterModel;
import org.ringsweep.internal.sweep.State;
import org.ringsweep.internal.sweep.SweepPlan;

/** The codes of a plan as CSV, with a row for each shifter in each state. */
final class CodeTable {
    private CodeTable() {}

    static void write(Bench bench, SweepPlan plan, ShifterModel model, OutputStream stream) throws IOException {
        Combiner combiner = bench.combiner();
        stream.write("state,role,beam,mode,shifter,chain,element,code,phase_deg\n".getBytes(StandardCharsets.UTF_8));
        for (int index = 0; index < plan.states().size(); index++) {
            State state = plan.states().get(index);
            StringBuilder rows = new StringBuilder();
            for (int shifter = 0; shifter < combiner.shifters(); shifter++) {
                int code = state.codes()[shifter];
                double phaseDeg =
                        Circle.wrap(Math.toDegrees(model.weight(code).atCenter().getArgument()), 360);
                rows.append(Text.format(
                        "%d,%s,%d,%d,%d,%d,%d,%d,%.5f\n",
                        index,
                        Text.kebab(state.role()),
                        state.beam(),
                        combiner.modeOn(shifter / combiner.shiftersPerChain(), state.mode()),
                        shifter,
                        shifter / combiner.shiftersPerChain(),
                        combiner.elementOf(shifter),
                        code,
                        phaseDeg));
            }
            stream.write(rows.toString().getBytes(StandardCharsets.UTF_8));
        }
    }
}
