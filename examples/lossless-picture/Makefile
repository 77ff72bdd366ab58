# Codes a picture without loss with rn_hevc_enc, and has ffmpeg decode it.
# Needs Python, Icarus Verilog and ffmpeg. For a picture of your own:
#   make SOURCE='-i photo.jpg' WIDTH=256 HEIGHT=192
SOURCE ?= -f lavfi -i testsrc2=size=128x64,noise=alls=3
WIDTH ?= 128
HEIGHT ?= 64
RTL ?= $(addprefix ../../,$(shell cat ../../filelists/hevc-enc.f))
FFMPEG = ffmpeg -nostdin -v error -y

.PHONY: check
check:
	mkdir -p build
	$(FFMPEG) $(SOURCE) -frames:v 1 -s $(WIDTH)x$(HEIGHT) -pix_fmt yuv420p -f rawvideo build/original.yuv
	python3 -B prepare.py build/original.yuv $(WIDTH) $(HEIGHT) build
	iverilog -o build/bench bench.v $(RTL)
	cd build && vvp -n bench
	cat build/headers.bin build/data.bin > build/picture.hevc
	$(FFMPEG) -f hevc -i build/picture.hevc -f rawvideo build/decoded.yuv
	cmp build/original.yuv build/decoded.yuv
	@echo "PASS: ffmpeg decodes build/picture.hevc to the same pixels"
