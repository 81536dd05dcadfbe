function results = estimate(H, bench, varargin)
%ESTIMATE Finds the paths in frequency responses.
%   R = ringsweep.estimate(H, 'bench.toml') takes H(ring, element or mode, subcarrier, frame), or H(element, subcarrier, frame)
%   for listed positions. R.paths(1).azimuth_deg is the azimuth of the strongest path.
%
%   R = ringsweep.estimate({H1, H2, ...}, 'bench.toml') gives a result for each. Java then starts once, which takes a second.
%
%   Further arguments are flags of the command: ringsweep.estimate(H, 'bench.toml', '--paths', 2, '--conjugate').
%   Elements and subcarriers count from 0 in them, and in messages, where H2.mat is the second array. '--frequencies' takes a vector too.
%
%   See also ringsweep.command.

if nargin < 2
    error('ringsweep:input', 'Give the bench file too: ringsweep.estimate(H, ''bench.toml'').');
end
arrays = H;
if ~iscell(arrays)
    arrays = {arrays};
end
folder = tempname;
mkdir(folder);
cleanup = onCleanup(@() remove(folder));
files = cell(1, numel(arrays));
for k = 1:numel(arrays)
    H = arrays{k};
    if ~isnumeric(H)
        error('ringsweep:input', 'H must be a complex array, or a cell array of those. For a file, use ringsweep.command.');
    end
    files{k} = fullfile(folder, sprintf('H%d.mat', k));
    save(files{k}, 'H', '-v6');
end
listed = find(strcmp(varargin(1:end - 1), '--frequencies')) + 1;
if isscalar(listed) && isnumeric(varargin{listed})
    hertz = varargin{listed};
    varargin{listed} = fullfile(folder, 'frequencies.csv');
    file = fopen(varargin{listed}, 'w');
    fprintf(file, 'frequency_hz\n');
    fprintf(file, '%.17g\n', hertz);
    fclose(file);
end
results = ringsweep.command('estimate', files{:}, '--bench', bench, varargin{:});
end

function remove(folder)
files = dir(folder);
files = files(~[files.isdir]);
for k = 1:numel(files)
    delete(fullfile(folder, files(k).name));
end
rmdir(folder);
end
