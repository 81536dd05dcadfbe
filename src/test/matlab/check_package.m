% Run by ScriptingTest, with FOLDER in the environment.
bench = fullfile(getenv('FOLDER'), 'it''s a $(bench).toml');
file = fopen(bench, 'w');
fprintf(file, '[array]\nrings = 4\nelements_per_ring = 12\nradius_m = 0.006\nring_spacing_m = 0.005\n');
fprintf(file, '[band]\ncenter_hz = 28e9\nsubcarriers = 12\nspacing_hz = 100e6\n');
fclose(file);

[ring, element, subcarrier] = ndgrid(0:3, 0:11, 0:11);
offset = 100e6 * (subcarrier - 5.5);
lead = @(azimuth, zenith) 0.006 * sind(zenith) * cosd(azimuth - 30 * element) - 0.005 * ring * cosd(zenith);
wave = @(azimuth, zenith, delay) exp(2j * pi * ((28e9 + offset) .* lead(azimuth, zenith) / 299792458 - offset * delay * 1e-9));
randn('state', 1);
H = wave(60, 80, 2) + 0.5j * wave(200, 105, 6) + 0.01 * complex(randn(size(ring)), randn(size(ring)));

warning('off', 'backtrace');
results = ringsweep.estimate({conj(H), single(conj(-H)), complex(randn(size(ring)), randn(size(ring)))}, bench, ...
    '--conjugate', '--mask-elements', ring(:, :, 1) == 1 & element(:, :, 1) == 3, '--frequencies', 28e9 + offset(1, 1, :));
assert(strncmp(results(1).warnings{1}, 'Left out element 15,', 20));
assert(isempty([results(3).paths.azimuth_deg]));
assert([results(1).paths.azimuth_deg], [60, 200], 0.1);
assert([results(1).paths.delay_ns], [2, 6], 0.01);
assert([results(1).paths.distance_m], [NaN, NaN]);
assert([results(1).paths(2).phase_deg, results(2).paths(2).phase_deg], [90, -90], 1);
[~, raised] = lastwarn();
assert(raised, 'ringsweep:result');

assert(strncmp(ringsweep.command('--version'), 'ringsweep ', 10));

try
    ringsweep.estimate(H(:, :, 1:5), bench);
    error('a wrong shape was taken');
catch refusal
    assert(refusal.identifier, 'ringsweep:input');
    assert(~isempty(strfind(refusal.message, '12 subcarriers')));
end
