package org.ringsweep.internal.campaign.plan;

import java.util.List;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.format.text.TomlTable;

/**
 * Where the calibration of each point comes from.
 *
 * @param given at most one fits each centre frequency
 * @param everyPoints how many points share a calibration that the campaign takes itself; 0 if it takes none
 * @param prompt whether the operator must set up the known source
 */
public record Recalibration(List<Calibration> given, int everyPoints, boolean prompt) {
    static Recalibration read(TomlTable table, boolean sourceMoves) {
        table.allow("file", "every_points", "prompt");
        if (table.has("file") && table.has("every_points")) {
            throw table.problem("has both file and every_points; keep one");
        }
        return new Recalibration(
                table.has("file")
                        ? table.paths("file").stream()
                                .map(CalibrationFile::read)
                                .toList()
                        : List.of(),
                table.integer("every_points", 1, Grid.MAX_POINTS, 0),
                table.bool("prompt", sourceMoves));
    }

    /** The first point of those that share a calibration with this one. */
    public int firstOfBlock(Point point) {
        return everyPoints == 0 ? 1 : (point.number() - 1) / everyPoints * everyPoints + 1;
    }
}
